//! Random numbers, which come from the seed in `c7`.

use num_bigint::{BigInt, Sign};
use sha2::{Digest, Sha256, Sha512};
use tycho_vm::{RcStackValue, SafeRc, SmcInfoBase, Stack};

use super::context::parameter;
use super::operands::{Operands, word};
use super::state::{Fault, Machine, Status};

const SEED: usize = SmcInfoBase::RANDSEED_IDX;

fn seed(machine: &Machine<'_, '_>) -> Result<[u8; 32], Fault> {
    word(&Stack::with_items(vec![parameter(machine, SEED)?.clone()]).pop_int_or_nan()?)
}

/// Pays for rewriting both tuples on the way to the seed.
fn set_seed(machine: &mut Machine<'_, '_>, seed: &[u8]) -> Result<(), Fault> {
    let mut context = machine.vm.cr.c7.as_deref().cloned().unwrap_or_default();
    let first = context.first_mut().ok_or(Fault::RANGE)?;
    let mut parameters = first.as_tuple().ok_or(Fault::TYPE)?.to_vec();
    parameters.resize_with(parameters.len().max(SEED + 1), Stack::make_null);
    parameters[SEED] = BigInt::from_bytes_be(Sign::Plus, seed).into();
    machine
        .vm
        .gas
        .try_consume_tuple_gas(parameters.len() as u64)?;
    *first = RcStackValue::from(parameters);
    machine.vm.gas.try_consume_tuple_gas(context.len() as u64)?;
    machine.vm.cr.set_c7(SafeRc::new(context));
    Ok(())
}

/// `RANDU256`, and `RAND`, which scales that number to a range.
pub(super) fn next(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let range = (bits & 1 != 0)
        .then(|| machine.stack().pop_int())
        .transpose()?;
    let hash = Sha512::digest(seed(machine)?);
    set_seed(machine, &hash[..32])?;
    let mut number = BigInt::from_bytes_be(Sign::Plus, &hash[32..]);
    if let Some(range) = range {
        number = (number * &*range) >> 256_u16;
    }
    machine.stack().push_number(Some(number), false)?;
    Ok(0)
}

/// `SETRAND`, and `ADDRAND`, which mixes the number into the seed.
pub(super) fn reseed(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let mut bytes = word(&Some(machine.stack().pop_int()?))?;
    if bits & 1 != 0 {
        bytes = Sha256::digest([seed(machine)?, bytes].as_flattened()).into();
    }
    set_seed(machine, &bytes)?;
    Ok(0)
}
