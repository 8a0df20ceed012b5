//! What an instruction works on, and how it fails.

use tycho_types::error::Error as CellError;
use tycho_vm::{CommittedState, GasConsumer, SafeRc, Stack, VmError, VmException, VmState};

use crate::Cell;

/// No instruction's fixed part is longer.
pub(super) const OPCODE_BITS: u16 = 24;

/// What a step gives: 0 to go on, or else the complement of the exit code.
pub(in crate::tvm) type Status = Result<i32, Fault>;

/// An exception that the VM itself raises.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tvm) struct Fault(VmException);

impl Fault {
    pub(super) const STACK_UNDERFLOW: Self = Self(VmException::StackUnderflow);
    pub(super) const STACK_OVERFLOW: Self = Self(VmException::StackOverflow);
    pub(super) const INTEGER_OVERFLOW: Self = Self(VmException::IntOverflow);
    pub(super) const RANGE: Self = Self(VmException::RangeCheck);
    pub(super) const INVALID_OPCODE: Self = Self(VmException::InvalidOpcode);
    pub(super) const TYPE: Self = Self(VmException::TypeCheck);
    pub(super) const CELL_OVERFLOW: Self = Self(VmException::CellOverflow);
    pub(super) const CELL_UNDERFLOW: Self = Self(VmException::CellUnderflow);
    pub(super) const DICTIONARY: Self = Self(VmException::DictError);
    pub(super) const UNKNOWN: Self = Self(VmException::Unknown);
    pub(in crate::tvm) const OUT_OF_GAS: Self = Self(VmException::OutOfGas);

    pub(in crate::tvm) fn code(self) -> i32 {
        self.0 as i32
    }
}

impl From<Box<VmError>> for Fault {
    fn from(error: Box<VmError>) -> Self {
        match *error {
            VmError::CellError(error) => error.into(),
            error => Self(error.as_exception()),
        }
    }
}

impl From<CellError> for Fault {
    fn from(error: CellError) -> Self {
        match error {
            CellError::Cancelled => Self::OUT_OF_GAS,
            CellError::IntOverflow => Self::INTEGER_OVERFLOW,
            CellError::CellOverflow | CellError::InvalidCell | CellError::DepthOverflow => {
                Self::CELL_OVERFLOW
            }
            _ => Self::CELL_UNDERFLOW,
        }
    }
}

/// tycho-vm's state, and what it has no place for.
pub(in crate::tvm) struct Machine<'a, 'l> {
    pub(in crate::tvm) vm: &'a mut VmState<'l>,
    pub(in crate::tvm) version: u32,
    pub(in crate::tvm) max_data_depth: u16,
    /// The next [`OPCODE_BITS`] of code as the running step found them, with zeros past its end.
    pub(in crate::tvm) opcode: u32,
    /// The latest exception, for an observer to take.
    pub(in crate::tvm) raised: Option<i32>,
}

impl<'l> Machine<'_, 'l> {
    /// Pays for an instruction of this length, skips it, and gives its bits.
    #[inline]
    pub(super) fn fetch(&mut self, bits: u16) -> Result<u32, Fault> {
        self.vm.gas.try_consume(10 + u64::from(bits))?;
        let skipped = self.vm.code.range_mut().skip_first(bits, 0);
        skipped.map_err(|_| Fault::INVALID_OPCODE)?;
        Ok(self.opcode >> (OPCODE_BITS - bits))
    }

    /// Takes the cell that an instruction carries as a reference.
    pub(super) fn fetch_reference(&mut self) -> Result<Cell, Fault> {
        let cell = self.vm.code.apply().get_reference_cloned(0);
        let cell = cell.map_err(|_| Fault::INVALID_OPCODE)?;
        self.vm.code.range_mut().skip_first(0, 1)?;
        Ok(cell)
    }

    /// The stack, which must hold this many values. TON checks that before it looks at any.
    #[inline]
    pub(super) fn operands(&mut self, count: usize) -> Result<&mut Stack, Fault> {
        Ok(self.operands_and_gas(count)?.0)
    }

    #[inline]
    pub(super) fn operands_and_gas(
        &mut self,
        count: usize,
    ) -> Result<(&mut Stack, &GasConsumer<'l>), Fault> {
        if self.vm.stack.depth() < count {
            return Err(Fault::STACK_UNDERFLOW);
        }
        Ok((SafeRc::make_mut(&mut self.vm.stack), &self.vm.gas))
    }

    #[inline]
    pub(super) fn stack(&mut self) -> &mut Stack {
        SafeRc::make_mut(&mut self.vm.stack)
    }

    pub(in crate::tvm) fn commit(&mut self) -> Result<(), Fault> {
        let [Some(c4), Some(c5)] = self.vm.cr.d.clone() else {
            return Err(Fault::CELL_OVERFLOW);
        };
        for cell in [&c4, &c5] {
            if cell.level() != 0 || cell.repr_depth() > self.max_data_depth {
                return Err(Fault::CELL_OVERFLOW);
            }
        }
        self.vm.committed_state = Some(CommittedState { c4, c5 });
        Ok(())
    }
}
