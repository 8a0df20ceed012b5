//! What an instruction works on, and how it fails.

use num_bigint::BigInt;
use tycho_types::error::Error as CellError;
use tycho_vm::{CommittedState, RcStackValue, SafeRc, Stack, VmError, VmException, VmState};

/// An exception that the VM itself raises.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tvm) struct Fault(VmException);

impl Fault {
    pub(super) const STACK_UNDERFLOW: Self = Self(VmException::StackUnderflow);
    pub(super) const INVALID_OPCODE: Self = Self(VmException::InvalidOpcode);
    pub(super) const CELL_OVERFLOW: Self = Self(VmException::CellOverflow);
    pub(in crate::tvm) const OUT_OF_GAS: Self = Self(VmException::OutOfGas);

    pub(in crate::tvm) fn code(self) -> i32 {
        self.0 as i32
    }
}

impl From<VmException> for Fault {
    fn from(exception: VmException) -> Self {
        Self(exception)
    }
}

impl From<Box<VmError>> for Fault {
    fn from(error: Box<VmError>) -> Self {
        Self(error.as_exception())
    }
}

impl From<CellError> for Fault {
    fn from(error: CellError) -> Self {
        Self(VmError::CellError(error).as_exception())
    }
}

/// tycho-vm's state, and what it has no place for.
pub(in crate::tvm) struct Machine<'a, 'l> {
    pub(in crate::tvm) vm: &'a mut VmState<'l>,
    #[allow(dead_code)]
    pub(in crate::tvm) version: u32,
    pub(in crate::tvm) max_data_depth: u16,
    /// The latest exception, for an observer to take.
    pub(in crate::tvm) raised: Option<i32>,
}

impl Machine<'_, '_> {
    /// Pays for an instruction of this length, and gives its bits.
    pub(super) fn fetch(&mut self, bits: u16) -> Result<u32, Fault> {
        self.vm.gas.try_consume(10 + u64::from(bits))?;
        let fetched = self.vm.code.apply().get_uint(0, bits);
        let fetched = fetched.map_err(|_| Fault::INVALID_OPCODE)?;
        self.vm.code.range_mut().skip_first(bits, 0)?;
        Ok(fetched as u32)
    }

    /// The stack, which must hold this many values. TON checks that before it looks at any.
    pub(super) fn operands(&mut self, count: usize) -> Result<&mut Stack, Fault> {
        if self.vm.stack.depth() < count {
            return Err(Fault::STACK_UNDERFLOW);
        }
        Ok(SafeRc::make_mut(&mut self.vm.stack))
    }

    pub(in crate::tvm) fn throw(
        &mut self,
        code: i32,
        argument: RcStackValue,
    ) -> Result<i32, Fault> {
        self.raised = Some(code);
        let items = vec![argument, SafeRc::new_dyn_value(BigInt::from(code))];
        self.vm.stack = SafeRc::new(Stack::with_items(items));
        self.vm.code = Default::default();
        self.vm.gas.try_consume_exception_gas()?;
        let handler = self.vm.cr.c[2].clone().ok_or(Fault::INVALID_OPCODE)?;
        Ok(self.vm.jump(handler)?)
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
