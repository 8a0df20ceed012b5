//! Reads the table of instructions.

use super::operand::Form;
use super::table::TABLE;
use super::{Effects, Opcode};

/// What an instruction is known to leave on top of the stack.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Top {
    Anything,
    /// -1 or 0.
    Flag,
    /// An integer that is not negative.
    Amount,
    /// What was there before.
    Unchanged,
}

pub(super) struct Row {
    pub opcode: Opcode,
    pub mnemonic: &'static str,
    pub forms: &'static [Form],
    pub effects: Effects,
    pub top: Top,
}

macro_rules! instructions {
    (@mnemonic $id:ident) => { stringify!($id) };
    (@mnemonic $id:ident $mnemonic:literal) => { $mnemonic };
    (@effects [$($effect:ident)*]) => { Effects::empty()$(.union(Effects::$effect))* };
    (@top []) => { Top::Anything };
    (@top [$top:ident]) => { Top::$top };
    (@table $($effects:tt $top:tt $(
        $id:ident $(as $mnemonic:literal)? $($prefix:literal $(($($operand:ident)*))?)|+
    ),+;)*) => {
        /// A TVM instruction, named by its Fift mnemonic: `#` is spelled `_IMM`, and a leading `2`
        /// goes to the end.
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub(crate) enum Opcode { $($($id,)+)* }

        pub(super) static TABLE: &[Row] = &[$($(Row {
            opcode: Opcode::$id,
            mnemonic: instructions!(@mnemonic $id $($mnemonic)?),
            forms: &[$(Form::new($prefix, &[$($(Operand::$operand),*)?])),+],
            effects: instructions!(@effects $effects),
            top: instructions!(@top $top),
        },)+)*];
    };
    ($($effects:tt $(-> $top:ident)?: $(
        $id:ident $(as $mnemonic:literal)? $($prefix:literal $(($($operand:ident)*))?)|+
    ),+;)*) => {
        instructions! { @table $($effects [$($top)?] $(
            $id $(as $mnemonic)? $($prefix $(($($operand)*))?)|+
        ),+;)* }
    };
}
pub(super) use instructions;

impl Opcode {
    /// Every instruction.
    pub(crate) fn all() -> impl Iterator<Item = Opcode> {
        TABLE.iter().map(|row| row.opcode)
    }

    /// The Fift mnemonic.
    pub(crate) fn name(self) -> &'static str {
        TABLE[self as usize].mnemonic
    }

    /// The encodings, the shortest first.
    pub(crate) fn forms(self) -> &'static [Form] {
        TABLE[self as usize].forms
    }

    /// What it may do with any operands. [`Instr::effects`](super::Instr::effects) knows better.
    pub(super) fn effects(self) -> Effects {
        TABLE[self as usize].effects
    }

    pub(crate) fn top(self) -> Top {
        TABLE[self as usize].top
    }
}
