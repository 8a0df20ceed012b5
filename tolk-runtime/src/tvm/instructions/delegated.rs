//! The instructions that tycho-vm runs, and the two ways in which their exceptions are corrected.
//!
//! TON counts the operands before it looks at any, so a short stack comes before a wrong type.
//! And where an operand has bounds, NaN is out of range to TON, and an overflow to tycho-vm.

use std::sync::LazyLock;

use tycho_vm::{OpcodeExec, codepage0};

use super::state::{Fault, Machine, Status};

/// The instruction for each first byte that decides it, which spares most steps a search.
static BY_FIRST_BYTE: LazyLock<[Option<&dyn OpcodeExec>; 256]> = LazyLock::new(|| {
    std::array::from_fn(|byte| {
        let first = (byte as u32) << 16;
        let instruction = codepage0().lookup(first);
        (instruction.range().1 > first | 0xffff).then_some(instruction)
    })
});

/// `bits` is how much of the opcode the code holds.
#[inline]
pub(super) fn run(machine: &mut Machine<'_, '_>, bits: u16) -> Status {
    let (vm, opcode) = (&mut *machine.vm, machine.opcode);
    let instruction = BY_FIRST_BYTE[opcode as usize >> 16 & 0xff];
    let instruction = instruction.unwrap_or_else(|| vm.cp.lookup(opcode));
    let depth = vm.stack.depth();
    let status = instruction.exec(vm, opcode, bits);
    status.map_err(|error| corrected(error.into(), opcode, depth, vm.stack.depth()))
}

#[cold]
fn corrected(fault: Fault, opcode: u32, depth_before: usize, depth_after: usize) -> Fault {
    let is_quiet = opcode >> 16 == 0xb7;
    let opcode = (if is_quiet { opcode } else { opcode >> 8 }) as u16;
    let (count, bounded) = operands(opcode);
    let last_taken = depth_before.saturating_sub(depth_after + 1);
    match fault {
        Fault::OUT_OF_GAS | Fault::INVALID_OPCODE => fault,
        _ if depth_before < count => Fault::STACK_UNDERFLOW,
        Fault::INTEGER_OVERFLOW if bounded.contains(&last_taken) => Fault::RANGE,
        _ => fault,
    }
}

/// How many operands TON counts first, and which of them, from the top, have bounds.
fn operands(opcode: u16) -> (usize, std::ops::Range<usize>) {
    let [first, second] = opcode.to_be_bytes();
    match (first, second) {
        // The stack
        (0x60 | 0x65 | 0x67 | 0x69, _) => (1, 0..1),
        // Tuples
        (0x6f, 0x50..=0x5f | 0x70..=0x7f | 0x8c) => (2, 0..0),
        (0x6f, 0x80) => (1, 0..1),
        (0x6f, 0x81..=0x84 | 0x86) => (2, 0..1),
        (0x6f, 0x85 | 0x87) => (3, 0..1),
        // Numbers
        (0xa0..=0xa2 | 0xa8 | 0xb2 | 0xb9..=0xbf, _) | (0xb6, 0x08..=0x0a) => (2, 0..0),
        (0xb6, 0x00 | 0x01) => (2, 0..1),
        (0xb6, 0x02 | 0x03) => (1, 0..1),
        // Builders
        (0xcc | 0xce, _) | (0xcf, 0x10..=0x1f) => (2, 0..0),
        (0xcf, 0x39 | 0x3a | 0x3d | 0x3e | 0x40 | 0x41) => (2, 0..1),
        (0xcf, 0x3b | 0x3f | 0x42) => (3, 0..2),
        // Slices
        (0xc7, 0x04..=0x0f) | (0xd7, 0x26 | 0x27) => (2, 0..0),
        (0xd7, 0x00..=0x07 | 0x18..=0x1b | 0x20..=0x23 | 0x48 | 0x62) => (2, 0..1),
        (0xd7, 0x24 | 0x30..=0x33 | 0x36 | 0x37) => (3, 0..2),
        (0xd7, 0x34) => (5, 0..4),
        (0xd7, 0x70 | 0x71) => (1, 0..1),
        // `RUNVM`, `CONDSEL` and registers
        (0xdb, 0x40..=0x50) => (0, 0..usize::MAX),
        (0xe3, 0x04 | 0x05) => (3, 0..0),
        (0xed, 0xe0) => (1, 0..1),
        (0xed, 0xe1) => (2, 0..1),
        (0xed, 0xf0..=0xf2) => (2, 0..0),
        // `STDICT`, globals and code pages
        (0xf4, 0x00) => (2, 0..0),
        (0xf8, 0x40) | (0xff, 0xf0) => (1, 0..1),
        (0xf8, 0x60) => (2, 0..1),
        _ => (0, 0..0),
    }
}
