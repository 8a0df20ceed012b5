//! secp256k1, as Ethereum and Bitcoin use it, and P-256.

use k256::elliptic_curve::PrimeField;
use k256::elliptic_curve::ops::Reduce;
use k256::elliptic_curve::point::{AffineCoordinates, DecompressPoint};
use k256::{AffinePoint, FieldBytes, ProjectivePoint, Scalar};
use num_bigint::{BigInt, Sign};
use p256::ecdsa::signature::Verifier;
use p256::ecdsa::{Signature, VerifyingKey};
use tycho_vm::{SafeRc, Stack};

use super::super::hashes::pop_signed_data;
use super::super::operands::{Operands, first_bytes, word};
use super::super::state::{Fault, Machine};

/// `ECRECOVER`.
pub(super) fn recover_key(machine: &mut Machine<'_, '_>) -> Result<(), Fault> {
    let version = machine.version;
    let (stack, gas) = machine.operands_and_gas(4)?;
    let (s, r) = (stack.pop_int_or_nan()?, stack.pop_int_or_nan()?);
    let id = match stack.pop_within(0..=u8::MAX)? {
        // Ethereum's way to write 0 and 1.
        id @ (27 | 28) if version >= 14 => id - 27,
        id => id,
    };
    let hash = stack.pop_int_or_nan()?;
    let (r, s, hash) = (word(&r)?, word(&s)?, word(&hash)?);
    gas.try_consume(1_500)?;
    push_key(stack, signer(hash, id, r, s))
}

/// The crate's own recovery refuses a high `s`, which TON takes.
fn signer(hash: [u8; 32], id: u8, r: [u8; 32], s: [u8; 32]) -> Option<ProjectivePoint> {
    // Bit 0 of the id is the parity of the nonce's `y`. Bit 1 says that its `x` passed the order.
    let x = match id {
        0 | 1 => r,
        2 | 3 => {
            let number = |bytes: &[u8]| BigInt::from_bytes_be(Sign::Plus, bytes);
            let order = number(&(-Scalar::ONE).to_bytes()) + 1;
            word(&Some(SafeRc::new(number(&r) + order))).ok()?
        }
        _ => return None,
    };
    let (r, s) = (scalar(r)?, scalar(s).filter(|s| *s != Scalar::ZERO)?);
    let hash = <Scalar as Reduce<FieldBytes>>::reduce(&hash.into());
    let inverse = r.invert().into_option()?;
    Some((point(x, id & 1)? * s - ProjectivePoint::GENERATOR * hash) * inverse)
}

/// `SECP256K1_XONLY_PUBKEY_TWEAK_ADD`.
pub(super) fn tweak_key(machine: &mut Machine<'_, '_>) -> Result<(), Fault> {
    let (stack, gas) = machine.operands_and_gas(2)?;
    let (tweak, key) = (stack.pop_int_or_nan()?, stack.pop_int_or_nan()?);
    let (tweak, key) = (word(&tweak)?, word(&key)?);
    gas.try_consume(1_250)?;
    let operands = point(key, 0).zip(scalar(tweak));
    let tweaked = operands.map(|(key, tweak)| key + ProjectivePoint::GENERATOR * tweak);
    push_key(stack, tweaked)
}

fn scalar(bytes: [u8; 32]) -> Option<Scalar> {
    Scalar::from_repr(bytes.into()).into_option()
}

fn point(x: [u8; 32], parity: u8) -> Option<ProjectivePoint> {
    let point = AffinePoint::decompress(&x.into(), parity.into());
    point.into_option().map(ProjectivePoint::from)
}

/// The three parts of an uncompressed key if there is one, and whether there is.
fn push_key(stack: &mut Stack, key: Option<ProjectivePoint>) -> Result<(), Fault> {
    const UNCOMPRESSED: u8 = 4;

    let key = key.filter(|key| *key != ProjectivePoint::IDENTITY);
    if let Some(key) = key.map(|key| key.to_affine()) {
        stack.push_int(UNCOMPRESSED)?;
        stack.push_bytes_as_number(&key.x())?;
        stack.push_bytes_as_number(&key.y())?;
    }
    Ok(stack.push_bool(key.is_some())?)
}

/// `P256_CHKSIGNU` and `P256_CHKSIGNS`. Both hash their data with SHA-256 first.
pub(super) fn check_p256_signature(
    machine: &mut Machine<'_, '_>,
    is_slice: bool,
) -> Result<(), Fault> {
    let (stack, gas) = machine.operands_and_gas(3)?;
    let (key, signature) = (stack.pop_cs()?, stack.pop_cs()?);
    let data = pop_signed_data(stack, is_slice)?;
    let (signature, key) = (first_bytes::<64>(&signature)?, first_bytes::<33>(&key)?);
    gas.try_consume(3_500)?;
    // The crate also reads a compact form of this length, which TON does not.
    let is_valid = matches!(key[0], 2 | 3)
        && VerifyingKey::from_sec1_bytes(&key)
            .and_then(|key| key.verify(&data, &Signature::from_slice(&signature)?))
            .is_ok();
    Ok(stack.push_bool(is_valid)?)
}
