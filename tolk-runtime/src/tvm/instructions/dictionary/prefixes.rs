//! Prefix dictionaries, whose keys differ in length, and the part of a dictionary under a prefix.

use tycho_types::cell::{CellContext, MAX_BIT_LEN};
use tycho_types::dict::SetMode;
use tycho_vm::{OwnedCellSlice, SafeRc, Stack};

use super::super::operands::{Operands, part_of};
use super::super::state::{Fault, Machine, Status};
use super::trie::{Key, Stop, Trie};
use super::{KeyKind, enter, integer_key, pop_trie, slice_key};

fn pop_prefix_trie<'a>(stack: &mut Stack, gas: &'a dyn CellContext) -> Result<Trie<'a>, Fault> {
    Ok(Trie {
        is_prefix_code: true,
        ..pop_trie(stack, MAX_BIT_LEN, gas)?
    })
}

fn whole_key(slice: &OwnedCellSlice) -> Result<Key, Fault> {
    slice_key(slice, slice.range().size_bits())
}

/// `PFXDICTSET`, `PFXDICTREPLACE`, `PFXDICTADD` and `PFXDICTDEL`.
pub(super) fn change(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let modes = [SetMode::Set, SetMode::Replace, SetMode::Add];
    let mode = modes.get(bits as usize & 3);
    let (stack, gas) = machine.operands_and_gas(3 + usize::from(mode.is_some()))?;
    let mut trie = pop_prefix_trie(stack, gas)?;
    let key = whole_key(&*stack.pop_cs()?)?;
    let fits = key.size_bits() <= trie.key_bits;
    let is_changed = match mode {
        Some(mode) => {
            let value = stack.pop_cs()?;
            fits && trie.set(&key, &value.apply(), *mode)?.0
        }
        None => fits && trie.remove(&key)?.is_some(),
    };
    stack.push_opt(trie.root)?;
    stack.push_bool(is_changed)?;
    Ok(0)
}

/// Replaces the slice on the stack with the key that it begins with and its rest, and gives that
/// key's value. If it begins with no key, it stays.
fn split(stack: &mut Stack, trie: &Trie<'_>) -> Result<Option<OwnedCellSlice>, Fault> {
    let mut slice = stack.pop_cs()?;
    let key = whole_key(&slice)?;
    let mut value = None;
    match trie.descend(&key, drop)? {
        Some((leaf, Stop::Leaf)) => {
            let rest = SafeRc::make_mut(&mut slice);
            let prefix = rest.range_mut().split_prefix(leaf.end, 0)?;
            stack.push(part_of(rest, prefix))?;
            value = Some(trie.value(&leaf)?);
        }
        // A fork with no bit left to choose by.
        Some((node, Stop::KeyEnded))
            if node.end == trie.key_bits && node.end <= key.size_bits() =>
        {
            return Err(Fault::DICTIONARY);
        }
        _ => {}
    }
    stack.push_raw(slice)?;
    Ok(value)
}

/// `PFXDICTGETQ`, `PFXDICTGET`, `PFXDICTGETJMP` and `PFXDICTGETEXEC`.
pub(super) fn get(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let (is_required, runs_value) = (bits & 1 != 0, bits & 2 != 0);
    let (stack, gas) = machine.operands_and_gas(3)?;
    let trie = pop_prefix_trie(stack, gas)?;
    let value = split(stack, &trie)?;
    let is_found = value.is_some();
    match value {
        Some(code) if runs_value => return enter(machine, code, is_required),
        Some(value) => {
            stack.push(value)?;
            stack.swap(0, 1)?;
        }
        None if is_required => return Err(Fault::CELL_UNDERFLOW),
        None => {}
    }
    if !is_required && !runs_value {
        stack.push_bool(is_found)?;
    }
    Ok(0)
}

/// `PFXDICTSWITCH`, which carries its dictionary.
pub(super) fn switch(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let root = Some(machine.fetch_reference()?);
    let (stack, gas) = machine.operands_and_gas(0)?;
    let trie = Trie {
        root,
        key_bits: bits as u16 & MAX_BIT_LEN,
        is_prefix_code: true,
        gas,
    };
    match split(stack, &trie)? {
        Some(code) => enter(machine, code, false),
        None => Ok(0),
    }
}

/// `SUBDICTGET`, and `SUBDICTRPGET`, which takes the prefix off the keys.
pub(super) fn subdictionary(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let kind = KeyKind::of(bits);
    let (stack, gas) = machine.operands_and_gas(4)?;
    let trie = pop_trie(stack, MAX_BIT_LEN, gas)?;
    let length = stack.pop_within(0..=kind.most_bits().min(trie.key_bits))?;
    let prefix = match kind {
        KeyKind::Slice => slice_key(&*stack.pop_cs()?, length)?,
        _ => integer_key(&*stack.pop_int()?, length, kind == KeyKind::Signed)
            .ok_or(Fault::CELL_UNDERFLOW)?,
    };
    let start = if bits & 4 == 0 { 0 } else { length };
    let root = match length {
        0 => trie.root,
        _ => match trie.descend(&prefix, drop)? {
            None | Some((_, Stop::Diverged(_))) => None,
            Some((node, _)) if node.start == 0 && start == 0 => trie.root,
            Some((node, _)) => Some(trie.relabelled(&node, &prefix, start)?),
        },
    };
    stack.push_opt(root)?;
    Ok(0)
}
