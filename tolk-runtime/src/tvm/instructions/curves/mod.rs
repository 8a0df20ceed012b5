//! The instructions on elliptic curves, other than Ed25519's.

mod bls;
mod bls_group;
mod ecdsa;
mod ristretto;

use super::state::{Machine, Status};

pub(super) fn run(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    match bits {
        0xf912 => ecdsa::recover_key(machine),
        0xf913 => ecdsa::tweak_key(machine),
        0xf914 | 0xf915 => ecdsa::check_p256_signature(machine, bits == 0xf915),
        0xf93000..=0xf930ff => bls::run(machine, bits as u8),
        _ => ristretto::run(machine, bits as u8, bits > 0xffff),
    }?;
    Ok(0)
}
