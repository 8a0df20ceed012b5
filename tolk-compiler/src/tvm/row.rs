//! What the table says of each instruction, and the macro that reads its notation.

use super::operand::Form;

bitflags::bitflags! {
    /// Throwing is not among them: any instruction may throw, unless its signature rules that out.
    #[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
    pub(crate) struct Effects: u32 {
        /// Reads the transaction's parameters, such as the time or the incoming message.
        const READS_PARAMS = 1 << 0;
        /// Reads the contract's storage.
        const READS_DATA = 1 << 1;
        /// Reads or changes other state: globals, the random seed, the gas used, `c3`, the log.
        const USES_STATE = 1 << 2;
        const WRITES_PARAMS = 1 << 3;
        const WRITES_DATA = 1 << 4;
        /// Adds to the action list.
        const ACTS = 1 << 5;
        /// Does what no exception undoes: accepts, sets the gas limit, or commits.
        const COMMITS = 1 << 6;
        /// May give a cell whose level is not 0.
        const OPENS_EXOTIC = 1 << 7;
        /// Calls a continuation, which then comes back.
        const CALLS = 1 << 8;
        /// May end the continuation that it stands in, or takes the rest of it as a loop's body.
        const LEAVES = 1 << 9;
        /// May return through `c1`, to wherever the nearest function that set it returns.
        const LEAVES_BY_C1 = 1 << 10;
        /// Reads or edits `c0` or `c1`, or jumps to code that may. It matters, then, whether the
        /// code around it was called or jumped to.
        const USES_FRAME = 1 << 11;
        /// Looks at the stack under its operands.
        const SEES_STACK = 1 << 12;
        /// May drop the stack under its operands, or makes a continuation that does.
        const DROPS_STACK = 1 << 13;
        /// Copies, edits, replaces or hands on `c0`, `c1` or `c2`. Any function may then be left,
        /// or come back, at any point.
        const HOLDS_RETURN = 1 << 14;
        /// Pushes a block that it does not run at once.
        const PUSHES_CODE = 1 << 15;
        /// May replace `c3`, after which a call of a method can run any code.
        const UPGRADES = 1 << 16;

        /// Calls a continuation on the whole stack, which a `try` in that may empty.
        const RUNS = Self::CALLS.bits() | Self::DROPS_STACK.bits();
        /// Jumps to a continuation.
        const JUMPS = Self::RUNS.bits() | Self::LEAVES.bits() | Self::USES_FRAME.bits();
        /// What a function may do to the state, if its code is not known.
        const ANY_STATE = ((1 << 8) - 1) | Self::UPGRADES.bits();
        /// What makes the shape of the code around an instruction part of its meaning.
        const EXPOSES = Self::LEAVES.bits()
            | Self::LEAVES_BY_C1.bits()
            | Self::USES_FRAME.bits()
            | Self::SEES_STACK.bits()
            | Self::DROPS_STACK.bits();
    }
}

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

        pub(super) static OPCODES: &[Opcode] = &[$($(Opcode::$id,)+)*];

        pub(super) static TABLE: &[Row] = &[$($(Row {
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
