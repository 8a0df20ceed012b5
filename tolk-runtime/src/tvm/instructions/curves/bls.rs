//! BLS12-381: signatures with keys in the first group, arithmetic in both groups, and pairings.

use bls12_381::hash_to_curve::{ExpandMsgXmd, HashToCurve};
use bls12_381::{G1Affine, G1Projective as G1, G2Affine, G2Prepared, G2Projective as G2, Gt};
use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use sha2::Sha256;
use tycho_types::cell::CellBuilder;
use tycho_vm::{OwnedCellSlice, Stack};

use super::super::operands::{Operands, all_bytes};
use super::super::state::{Fault, Machine};
use super::bls_group::{Point, order};

/// The scheme with proofs of possession, as Ethereum has it.
const SIGNATURE_DOMAIN: &[u8] = b"BLS_SIG_BLS12381G2_XMD:SHA-256_SSWU_RO_POP_";

/// `name` is the instruction's last byte.
pub(super) fn run(machine: &mut Machine<'_, '_>, name: u8) -> Result<(), Fault> {
    let verdict = match name {
        0x00 => verify(machine)?,
        0x01 => return aggregate(machine),
        0x02 => verify_for_many_keys(machine)?,
        0x03 => verify_for_many_messages(machine)?,
        0x10..=0x1f => return in_group::<G1>(machine, name & 0xf),
        0x20..=0x2f => return in_group::<G2>(machine, name & 0xf),
        0x30 => check_pairing(machine)?,
        _ => return Ok(machine.stack().push(order())?),
    };
    Ok(machine.stack().push_bool(verdict)?)
}

fn leading_bytes<P: Point>(slice: &OwnedCellSlice) -> Result<Vec<u8>, Fault> {
    all_bytes(slice.apply().load_prefix(P::BYTES as u16 * 8, 0)?)
}

/// Too short a slice throws at once. Bytes that are no point are `None`.
fn read<P: Point>(slice: &OwnedCellSlice) -> Result<Option<P>, Fault> {
    Ok(P::decode(&leading_bytes::<P>(slice)?))
}

fn pop<P: Point>(stack: &mut Stack) -> Result<Option<P>, Fault> {
    read(&*stack.pop_cs()?)
}

fn pop_message(stack: &mut Stack) -> Result<Vec<u8>, Fault> {
    all_bytes(stack.pop_cs()?.apply())
}

/// Takes `count` items, and gives them with the deepest first.
fn pop_list<T>(count: usize, pop: impl FnMut(usize) -> Result<T, Fault>) -> Result<Vec<T>, Fault> {
    let mut items = (0..count).map(pop).collect::<Result<Vec<_>, _>>()?;
    items.reverse();
    Ok(items)
}

fn push<P: Point>(stack: &mut Stack, point: Option<P>) -> Result<(), Fault> {
    let bytes = point.ok_or(Fault::UNKNOWN)?.encode();
    let cell = CellBuilder::from_raw_data(&bytes, bytes.len() as u16 * 8)?.build()?;
    Ok(stack.push(OwnedCellSlice::new_allow_exotic(cell))?)
}

/// TON checks that each point is in the group, except the first.
fn sum<P: Point>(points: &[Option<P>]) -> Option<P> {
    let (first, others) = points.split_first()?;
    let add = |sum, point: &Option<P>| Some(sum + point.filter(|it| it.is_in_group())?);
    others.iter().try_fold((*first)?, add)
}

fn product_is_one(pairs: &[(G1, G2)]) -> bool {
    let prepare = |(p, q): &(G1, G2)| (G1Affine::from(p), G2Prepared::from(G2Affine::from(q)));
    let prepared: Vec<_> = pairs.iter().map(prepare).collect();
    let terms: Vec<_> = prepared.iter().map(|(p, q)| (p, q)).collect();
    bls12_381::multi_miller_loop(&terms).final_exponentiation() == Gt::identity()
}

fn is_signed(signed: &[(Option<G1>, Vec<u8>)], signature: Option<G2>) -> bool {
    let pair = |(key, message): &(Option<G1>, Vec<u8>)| {
        let key = key.filter(|key| *key != G1::identity() && key.is_in_group())?;
        let hash = <G2 as HashToCurve<ExpandMsgXmd<Sha256>>>::hash_to_curve;
        Some((key, hash([message.clone()], SIGNATURE_DOMAIN)))
    };
    let signature = signature.filter(|signature| signature.is_in_group());
    let last = signature.map(|signature| (-G1::generator(), signature));
    let pairs: Option<Vec<_>> = signed.iter().map(pair).chain([last]).collect();
    !signed.is_empty() && pairs.is_some_and(|pairs| product_is_one(&pairs))
}

fn verify(machine: &mut Machine<'_, '_>) -> Result<bool, Fault> {
    let (stack, gas) = machine.operands_and_gas(3)?;
    gas.try_consume(61_000)?;
    let (signature, message, key) = (pop(stack)?, pop_message(stack)?, pop(stack)?);
    Ok(is_signed(&[(key, message)], signature))
}

fn aggregate(machine: &mut Machine<'_, '_>) -> Result<(), Fault> {
    let (stack, gas) = machine.operands_and_gas(1)?;
    let count = stack.pop_count(1, 0)?;
    let price = (4_350 * count as u64).checked_sub(2_650);
    gas.try_consume(price.ok_or(Fault::RANGE)?)?;
    let signatures = pop_list(count, |_| pop::<G2>(stack))?;
    push(stack, sum(&signatures))
}

fn verify_for_many_keys(machine: &mut Machine<'_, '_>) -> Result<bool, Fault> {
    let (stack, gas) = machine.operands_and_gas(3)?;
    let (signature, message) = (stack.pop_cs()?, stack.pop_cs()?);
    let count = stack.pop_count(1, 0)?;
    gas.try_consume(58_000 + 3_000 * count as u64)?;
    let keys = pop_list(count, |_| pop::<G1>(stack))?;
    let (message, signature) = (all_bytes(message.apply())?, read(&signature)?);
    let key = sum(&keys).filter(|_| !keys.contains(&Some(G1::identity())));
    Ok(is_signed(&[(key, message)], signature))
}

fn verify_for_many_messages(machine: &mut Machine<'_, '_>) -> Result<bool, Fault> {
    let (stack, gas) = machine.operands_and_gas(2)?;
    let signature = stack.pop_cs()?;
    let count = stack.pop_count(2, 0)?;
    gas.try_consume(38_500 + 22_500 * count as u64)?;
    let signed = pop_list(count, |_| {
        let message = pop_message(stack)?;
        Ok((pop(stack)?, message))
    })?;
    Ok(is_signed(&signed, read(&signature)?))
}

fn check_pairing(machine: &mut Machine<'_, '_>) -> Result<bool, Fault> {
    let (stack, gas) = machine.operands_and_gas(1)?;
    let count = stack.pop_count(2, 0)?;
    gas.try_consume(20_000 + 11_800 * count as u64)?;
    let pairs = pop_list(count, |_| {
        let second = pop::<G2>(stack)?;
        Ok(pop::<G1>(stack)?.zip(second))
    })?;
    let pairs: Option<Vec<_>> = pairs.into_iter().collect();
    Ok(count > 0 && product_is_one(&pairs.ok_or(Fault::UNKNOWN)?))
}

/// The nine instructions that each group has.
fn in_group<P: Point>(machine: &mut Machine<'_, '_>, name: u8) -> Result<(), Fault> {
    let count = if matches!(name, 0 | 1 | 3) { 2 } else { 0 };
    let (stack, gas) = machine.operands_and_gas(count)?;
    let result = match name {
        0 | 1 => {
            gas.try_consume(P::PRICES.add)?;
            let (second, first) = (pop::<P>(stack)?, pop(stack)?);
            match name {
                0 => sum(&[first, second]),
                _ => sum(&[second.map(P::neg), first]),
            }
        }
        2 => {
            gas.try_consume(P::PRICES.negate)?;
            pop(stack)?.map(P::neg)
        }
        3 => {
            gas.try_consume(P::PRICES.multiply)?;
            sum_of_products(stack, 1)?
        }
        4 => {
            let count = stack.pop_count(2, 0)?;
            let ([base, each, falling], terms) = (P::PRICES.sum, count as u64);
            gas.try_consume(
                base + terms * each + terms * falling / u64::from(terms.max(16).ilog2()),
            )?;
            sum_of_products(stack, count)?
        }
        5 => Some(P::default()),
        6 => {
            gas.try_consume(P::PRICES.map)?;
            Some(P::from_field(&leading_bytes::<P>(&*stack.pop_cs()?)?))
        }
        7 => {
            gas.try_consume(P::PRICES.check)?;
            let is_in_group = pop(stack)?.is_some_and(P::is_in_group);
            return Ok(stack.push_bool(is_in_group)?);
        }
        _ => {
            let is_zero = leading_bytes::<P>(&*stack.pop_cs()?)? == P::default().encode();
            return Ok(stack.push_bool(is_zero)?);
        }
    };
    push(stack, result)
}

fn sum_of_products<P: Point>(stack: &mut Stack, count: usize) -> Result<Option<P>, Fault> {
    let terms = pop_list(count, |_| Ok((stack.pop_int()?, pop::<P>(stack)?)))?;
    let reduced = |factor: &BigInt| -> BigUint { factor.mod_floor(&order()).into_parts().1 };
    Ok(match &terms[..] {
        [(factor, _)] if factor.sign() == Sign::NoSign => Some(P::default()),
        [(factor, point)] => point.map(|point| point.times_by_digits(&reduced(factor))),
        _ => terms.iter().try_fold(P::default(), |sum, (factor, point)| {
            Some(sum + (*point)?.times(&reduced(factor)))
        }),
    })
}
