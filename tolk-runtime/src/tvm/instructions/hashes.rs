//! Hashes, and Ed25519 signatures.

use blake2::Blake2b512;
use num_bigint::{BigInt, Sign};
use sha2::digest::DynDigest;
use sha2::{Sha256, Sha512};
use sha3::{Keccak256, Keccak512};
use tycho_crypto::ed25519::PublicKey;
use tycho_types::cell::{Cell, CellBuilder, CellFamily, CellSlice};
use tycho_vm::{RcStackValue, SafeRc, Stack};

use super::cells::build;
use super::operands::{Operands, all_bytes, first_bytes, word};
use super::state::{Fault, Machine, Status};

/// `HASHSU` and `HASHBU`.
pub(super) fn of_cell_to_be(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let (stack, gas) = machine.operands_and_gas(1)?;
    let cell = if bits == 0xf901 {
        let mut builder = CellBuilder::new();
        builder.store_slice(stack.pop_cs()?.apply())?;
        build(builder, gas)?
    } else {
        build(
            SafeRc::unwrap_or_clone(stack.pop_builder()?),
            Cell::empty_context(),
        )?
    };
    stack.push_bytes_as_number(cell.repr_hash().as_slice())?;
    Ok(0)
}

/// `HASHEXT`, which may take its parts in reverse, and may append the hash to a builder.
pub(super) fn of_parts(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let (reversed, appends) = (bits & 0x100 != 0, bits & 0x200 != 0);
    let id = match bits & 0xff {
        0xff => machine.operands(2)?.pop_within(0..=254)?,
        id => id,
    };
    let (stack, gas) = machine.operands_and_gas(1)?;
    let count = stack.pop_count(1, appends.into())?;
    let (mut hasher, bytes_per_gas): (Box<dyn DynDigest>, u64) = match id {
        0 => (Box::new(Sha256::default()), 33),
        1 => (Box::new(Sha512::default()), 16),
        2 => (Box::new(Blake2b512::default()), 19),
        3 => (Box::new(Keccak256::default()), 11),
        4 => (Box::new(Keccak512::default()), 6),
        _ => return Err(Fault::RANGE),
    };
    let mut parts = stack.items.split_off(stack.depth() - count);
    if reversed {
        parts.reverse();
    }
    let mut input = Bits::default();
    for part in &parts {
        let paid = input.bytes.len() as u64 / bytes_per_gas;
        input.extend(data_of(part)?)?;
        gas.try_consume(1 + input.bytes.len() as u64 / bytes_per_gas - paid)?;
    }
    if input.spare_bits != 0 {
        return Err(Fault::CELL_UNDERFLOW);
    }
    hasher.update(&input.bytes);
    let hash = hasher.finalize();
    if appends {
        let mut builder = stack.pop_builder()?;
        SafeRc::make_mut(&mut builder).store_raw(&hash, hash.len() as u16 * 8)?;
        stack.push_raw(builder)?;
    } else if hash.len() == 32 {
        stack.push_bytes_as_number(&hash)?;
    } else {
        let word = |bytes| RcStackValue::from(BigInt::from_bytes_be(Sign::Plus, bytes));
        stack.push(hash.chunks(32).map(word).collect::<Vec<_>>())?;
    }
    Ok(0)
}

fn data_of(part: &RcStackValue) -> Result<CellSlice<'_>, Fault> {
    let slice = part.as_cell_slice().map(|slice| slice.apply());
    let slice = slice.or_else(|| Some(part.as_cell_builder()?.as_data_slice()));
    slice.ok_or(Fault::TYPE)
}

/// Whole bytes, and the bits that do not yet make one.
#[derive(Default)]
struct Bits {
    bytes: Vec<u8>,
    spare: u64,
    spare_bits: u16,
}

impl Bits {
    fn extend(&mut self, mut data: CellSlice<'_>) -> Result<(), Fault> {
        while !data.is_data_empty() {
            let count = data.size_bits().min(56);
            self.spare = self.spare << count | data.load_uint(count)?;
            self.spare_bits += count;
            while self.spare_bits >= 8 {
                self.spare_bits -= 8;
                self.bytes.push((self.spare >> self.spare_bits) as u8);
            }
        }
        Ok(())
    }
}

/// What a signature is over: a slice's bytes, or a 256-bit number.
pub(super) fn pop_signed_data(stack: &mut Stack, is_slice: bool) -> Result<Vec<u8>, Fault> {
    match is_slice {
        true => all_bytes(stack.pop_cs()?.apply()),
        false => Ok(word(&stack.pop_int_or_nan()?)?.to_vec()),
    }
}

/// `CHKSIGNU` and `CHKSIGNS`.
pub(super) fn check_signature(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let version = machine.version;
    let (stack, gas) = machine.operands_and_gas(3)?;
    let (key, signature) = (stack.pop_int_or_nan()?, stack.pop_cs()?);
    let data = pop_signed_data(stack, bits & 1 != 0)?;
    let (signature, key) = (first_bytes(&signature)?, word(&key)?);
    gas.try_consume_check_signature_gas()?;
    // Anyone can sign for these two keys.
    let is_refused = version >= 14 && key[0] <= 1 && key[1..] == [0; 31];
    let key = PublicKey::from_bytes(key).filter(|_| !is_refused);
    stack.push_bool(key.is_some_and(|key| key.verify_raw(&data, &signature)))?;
    Ok(0)
}
