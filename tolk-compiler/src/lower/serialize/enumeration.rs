//! Checks that an integer which has been read is a member of its enum.

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};

use crate::ir::{Prim, Value};
use crate::layout::cell::IntEncoding;
use crate::lower::Lowerer;
use crate::types::EnumDef;

/// The exit code of an integer out of range.
const NOT_A_MEMBER: Value = Value::small(5);

impl Lowerer<'_> {
    pub(super) fn check_member(&mut self, value: Value, int: IntEncoding, def: &EnumDef) {
        let mut members: Vec<&BigInt> = def.members.iter().map(|member| &member.value).collect();
        members.sort();
        members.dedup();
        let (Some(&first), Some(&last)) = (members.first(), members.last()) else {
            return;
        };
        let (least, greatest) = int.range();
        let is_range = last - first + 1 == BigInt::from(members.len());
        let bounds = [
            (*first > least).then_some((Prim::Less, first)),
            (*last < greatest).then_some((Prim::Greater, last)),
        ];
        match bit_set(&members) {
            _ if members.len() == 1 => self.check_one_of(value, &members),
            Some(set) if !is_range || bounds.iter().all(Option::is_some) => {
                self.check_bit(value, set);
            }
            None if !is_range => self.check_one_of(value, &members),
            _ => {
                for (comparison, bound) in bounds.into_iter().flatten() {
                    let bound = self.int(bound.clone());
                    let is_outside = self.compute(comparison, &[value, bound]);
                    self.pinned::<0>(Prim::ThrowIf, &[NOT_A_MEMBER, is_outside]);
                }
            }
        }
    }

    /// A shift by a negative or a huge count throws the same code as a bit that is not set.
    fn check_bit(&mut self, value: Value, set: BigInt) {
        let set = self.int(set);
        let shifted = self.compute(Prim::ShiftRight, &[set, value]);
        let is_member = self.compute(Prim::And, &[shifted, Value::small(1)]);
        self.require(is_member, NOT_A_MEMBER);
    }

    fn check_one_of(&mut self, value: Value, members: &[&BigInt]) {
        let mut is_member = None;
        for &member in members {
            let member = self.int(member.clone());
            let is_this = self.compute(Prim::Equal, &[value, member]);
            is_member = Some(match is_member {
                Some(is_earlier) => self.compute(Prim::Or, &[is_earlier, is_this]),
                None => is_this,
            });
        }
        self.require(is_member.unwrap_or(Value::FALSE), NOT_A_MEMBER);
    }
}

/// An integer with a bit set for each member, if they are all from 0 to 255.
fn bit_set(members: &[&BigInt]) -> Option<BigInt> {
    let bit = |member: &&BigInt| Some(BigInt::one() << member.to_u8()?);
    members.iter().map(bit).sum()
}
