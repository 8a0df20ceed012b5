//! Runs each instruction: on tycho-vm where it agrees with TON, and here where it does not.
//!
//! Agreement covers the stack, the exit code and the gas, so the order of an instruction's checks
//! and charges matters. `tests/reference/chain/instructions.js` compares all three.

mod actions;
mod addresses;
mod arithmetic;
mod cells;
mod child;
mod context;
mod continuations;
#[cfg(feature = "curves")]
mod curves;
mod data_size;
mod delegated;
mod dictionary;
mod exceptions;
mod flow;
mod hashes;
mod message_fee;
mod operands;
mod random;
mod stack_moves;
mod state;
mod transfer;

pub(super) use child::{return_to_parent, track_outer_gas};
pub(super) use exceptions::raise;
pub(super) use state::{Fault, Machine};

use crate::codec::bit_window::bits_at;
use state::{OPCODE_BITS, Status};

/// Runs the next instruction.
#[inline]
pub(super) fn step(machine: &mut Machine<'_, '_>) -> Status {
    let code = &machine.vm.code;
    let bits = code.range().size_bits().min(OPCODE_BITS);
    if bits == 0 {
        return end_of_code(machine);
    }
    let next = bits_at(code.cell().data(), code.range().offset_bits(), bits) as u32;
    machine.opcode = next << (OPCODE_BITS - bits);
    machine.vm.steps += 1;
    match own(machine.opcode) {
        Some((length, run)) => {
            let instruction = machine.fetch(length)?;
            run(machine, instruction)
        }
        None => delegated::run(machine, bits),
    }
}

/// Code with no bits left goes on in its reference, or returns.
fn end_of_code(machine: &mut Machine<'_, '_>) -> Status {
    let vm = &mut *machine.vm;
    if !vm.code.range().is_refs_empty() {
        return Ok(vm.step()?);
    }
    vm.steps += 1;
    vm.gas.try_consume_implicit_ret_gas()?;
    transfer::give_back(vm, false, None)
}

/// It gets the instruction's bits, which are paid for and skipped.
type Run = fn(&mut Machine<'_, '_>, u32) -> Status;

/// The length and the meaning of an instruction that tycho-vm lacks or gets wrong.
#[inline]
fn own(opcode: u32) -> Option<(u16, Run)> {
    let [_, first, second, third] = opcode.to_be_bytes();
    Some(match u16::from_be_bytes([first, second]) {
        0x6100..=0x64ff | 0x6a00..=0x6bff => (8, stack_moves::rearrange),
        0x6fa0..=0x6fa7 => (16, stack_moves::insert_nulls),

        0xa900..=0xa9ff => match second >> 4 {
            0x0 | 0x2 | 0x8 | 0xa | 0xc => (16, arithmetic::divide),
            0x3 | 0xb | 0xd => (24, arithmetic::divide),
            _ => (0, invalid),
        },
        0xaa00..=0xabff => (16, arithmetic::shift),
        0xac00..=0xaeff => (8, arithmetic::shift),
        0xb000..=0xb1ff => (8, arithmetic::and_or),
        0xb7a9 => match third >> 4 {
            0x0 | 0x2 | 0x8 | 0xa | 0xc => (24, arithmetic::divide),
            _ => (0, invalid),
        },
        0xb7aa..=0xb7ab => (24, arithmetic::shift),
        0xb7ac..=0xb7ae => (16, arithmetic::shift),
        0xb7b0..=0xb7b1 => (16, arithmetic::and_or),
        0xb7f9 if matches!(third, 0x21..=0x25) => (24, on_curve),

        0xc900..=0xc9ff => (8, cells::end),
        0xca00..=0xcbff | 0xcf00..=0xcf07 => (16, cells::store_integer),
        0xcf08..=0xcf0f => (24, cells::store_integer),
        0xcd00..=0xcdff => (8, cells::store_as_reference),
        0xcf11 | 0xcf15 | 0xcf19 | 0xcf1d => (16, cells::store_as_reference),
        0xcf23 => (16, cells::end),
        0xcf28..=0xcf2b => (16, cells::store_little_endian),
        0xcf50 => (16, cells::builder_to_slice),
        0xd710..=0xd717 => (16, cells::preload_padded),
        0xd73a..=0xd73b => (16, cells::resolve),
        0xd741..=0xd743 | 0xd745..=0xd747 => (16, cells::check_slice),
        0xd766 => (16, cells::level),

        0xd800..=0xd8ff => (8, flow::call_operand),
        0xd900..=0xd9ff => (8, flow::jump_to_operand),
        0xda00..=0xdb0f | 0xdb38 => (16, flow::call_operand),
        0xdb10..=0xdb1f | 0xdb35 | 0xdb3a => (16, flow::jump_to_operand),
        0xdb20..=0xdb32 | 0xdb39 | 0xdb3f => (16, flow::leave),
        0xdb34 | 0xdb3b => (16, flow::call_with_current),
        0xdb36 => (24, flow::call_with_current),
        0xdb3c..=0xdb3e => (16, flow::go_to_reference),
        0xdc00..=0xddff => (8, flow::leave_if),
        0xde00..=0xe1ff => (8, flow::go_if),
        0xe200..=0xe2ff => (8, flow::call_either),
        0xe300..=0xe303 => (16, flow::go_to_reference_if),
        0xe308..=0xe309 => (16, flow::leave_if),
        0xe30d..=0xe30f => (16, flow::call_either),
        0xe314..=0xe319 => (16, flow::start_loop),
        0xe31a..=0xe31b => (16, flow::start_endless_loop),
        0xe380..=0xe3ff => (16, flow::jump_on_bit),
        0xe400..=0xe9ff => (8, flow::start_loop),
        0xea00..=0xebff => (8, flow::start_endless_loop),

        0xec00..=0xecff | 0xed11..=0xed12 => (16, continuations::bind_arguments),
        0xed00..=0xed10 => (16, continuations::return_arguments),
        0xed1f | 0xee00..=0xeeff => (16, continuations::bless),
        0xed40..=0xedcf if matches!(second & 0xf, 6 | 8..) => (0, invalid),
        0xed60..=0xed8f | 0xeda0..=0xedbf => (16, continuations::save_register),
        0xede2 | 0xede4 => (16, continuations::set_saved_registers),
        0xede3 => (24, continuations::set_saved_registers),
        0xedf7 => (16, continuations::then_return_alternatively),
        0xedf9 => (16, flow::evaluate),
        0xf000..=0xf0ff => (16, flow::go_to_method),
        0xf100..=0xf17f => (24, flow::go_to_method),
        0xf200..=0xf2bf | 0xf2f0..=0xf2f5 => (16, exceptions::throw),
        0xf2c0..=0xf2ef => (24, exceptions::throw),
        0xf2ff..=0xf3ff => (16, exceptions::catch),

        0xf408..=0xf4ff => return dictionary::instruction(second),
        0xf80f => (16, context::commit),
        0xf810..=0xf811 => (16, random::next),
        0xf814..=0xf815 => (16, random::reseed),
        0xf834 if third <= 2 => (24, context::previous_blocks),
        0xf832..=0xf833 => (16, context::configuration_parameter),
        0xf836..=0xf838 | 0xf83a..=0xf83c => (16, context::fee),
        0xf880 => (16, context::extra_balance),

        0xf901 | 0xf916 => (16, hashes::of_cell_to_be),
        0xf904..=0xf907 => (24, hashes::of_parts),
        0xf910..=0xf911 => (16, hashes::check_signature),
        0xf912..=0xf915 | 0xf920..=0xf926 => (16, on_curve),
        0xf930 if matches!(third, 0..=3 | 0x10..=0x18 | 0x20..=0x28 | 0x30..=0x31) => {
            (24, on_curve)
        }
        0xf940..=0xf943 => (16, data_size::run),

        0xfa02 | 0xfa03 | 0xfa06 | 0xfa07 => (16, cells::store_variable_integer),
        0xfa40..=0xfa41 | 0xfa48..=0xfa49 | 0xfa50..=0xfa51 => (16, addresses::load),
        0xfa42..=0xfa47 => (16, addresses::parse),
        0xfa52..=0xfa55 => (16, addresses::store),
        0xfb00 | 0xfb08 => (16, actions::send),
        0xfb02..=0xfb03 => (16, actions::reserve),
        0xfb04 => (16, actions::set_code),
        0xfb06..=0xfb07 => (16, actions::change_library),

        // These belong to other networks.
        0x6f90..=0x6f97 | 0xf802..=0xf806 | 0xf917..=0xf918 => (0, invalid),
        0xf881 if third == 0xff => (0, invalid),
        _ => return None,
    })
}

fn invalid(_: &mut Machine<'_, '_>, _: u32) -> Status {
    Err(Fault::INVALID_OPCODE)
}

#[cfg(feature = "curves")]
use curves::run as on_curve;

/// Ends the whole run. A contract that caught the exception would go on as it never does on TON.
#[cfg(not(feature = "curves"))]
fn on_curve(machine: &mut Machine<'_, '_>, _: u32) -> Status {
    while let Some(parent) = machine.vm.parent.take() {
        return_to_parent(machine.vm, *parent, Fault::INVALID_OPCODE.code()).ok();
    }
    machine.raised = Some(Fault::INVALID_OPCODE.code());
    Ok(!Fault::INVALID_OPCODE.code())
}
