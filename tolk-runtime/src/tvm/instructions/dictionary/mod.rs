//! The dictionary instructions. Those of tycho-vm differ from TON's in gas and on bad data.

mod order;
mod prefixes;
mod trie;

use num_bigint::BigInt;
use tycho_types::cell::{CellContext, MAX_BIT_LEN};
use tycho_types::dict::SetMode;
use tycho_vm::{OrdCont, OwnedCellSlice, SafeRc, Stack};

use super::Run;
use super::operands::{Operands, fits};
use super::state::{Fault, Machine, Status};
use super::transfer::{call, jump};
use crate::Cell;
use trie::{Key, Trie};

/// The length and the meaning of the instruction whose bytes are `F4` and `second`.
#[inline]
pub(super) fn instruction(second: u8) -> Option<(u16, Run)> {
    // Two bits give the kind of key, and are never both zero. Where values may be references, one
    // more bit follows them.
    let (has_kind, has_kind_and_flag) = (second & 3 != 0, second & 6 != 0);
    let run: Run = match second {
        0x08..=0x0f if has_kind_and_flag => get,
        0x10..=0x3f if has_kind_and_flag => set,
        0x40..=0x57 if has_kind => set,
        0x59..=0x5b | 0x62..=0x67 => delete,
        0x69..=0x6b => get,
        0x6d..=0x6f => set_or_delete,
        0x70..=0x73 => prefixes::change,
        0x74..=0x7f => order::nearest,
        0x80..=0x9f if has_kind_and_flag => order::first_or_last,
        0xa0..=0xa3 | 0xbc..=0xbf => run_value,
        0xa8..=0xab => prefixes::get,
        0xac..=0xaf => return Some((24, prefixes::switch)),
        0xb0..=0xb7 if has_kind => prefixes::subdictionary,
        _ => return None,
    };
    Some((16, run))
}

#[derive(Clone, Copy, PartialEq)]
enum KeyKind {
    Slice,
    Signed,
    Unsigned,
}

impl KeyKind {
    /// Reads the two lowest bits.
    fn of(bits: u32) -> Self {
        match bits & 3 {
            2 => Self::Signed,
            3 => Self::Unsigned,
            _ => Self::Slice,
        }
    }

    /// The longest key that can be given back as this kind.
    fn most_bits(self) -> u16 {
        match self {
            Self::Slice => MAX_BIT_LEN,
            Self::Signed => 257,
            Self::Unsigned => 256,
        }
    }
}

fn integer_key(number: &BigInt, bits: u16, signed: bool) -> Option<Key> {
    let mut key = Key::new();
    let is_stored =
        fits(number, bits, signed) && key.store_bigint_truncate(number, bits, signed).is_ok();
    is_stored.then_some(key)
}

fn slice_key(slice: &OwnedCellSlice, bits: u16) -> Result<Key, Fault> {
    let mut key = Key::new();
    key.store_slice_data(slice.apply().load_prefix(bits, 0)?)?;
    Ok(key)
}

/// Takes the key length and the dictionary.
fn pop_trie<'a>(
    stack: &mut Stack,
    most_bits: u16,
    gas: &'a dyn CellContext,
) -> Result<Trie<'a>, Fault> {
    Ok(Trie {
        key_bits: stack.pop_within(0..=most_bits)?,
        root: stack.pop_cell_or_null()?,
        is_prefix_code: false,
        gas,
    })
}

/// The key to look for, or `None` for a number that no key can be.
fn pop_sought_key(stack: &mut Stack, kind: KeyKind, bits: u16) -> Result<Option<Key>, Fault> {
    match kind {
        KeyKind::Slice => slice_key(&*stack.pop_cs()?, bits).map(Some),
        _ => Ok(integer_key(
            &*stack.pop_int()?,
            bits,
            kind == KeyKind::Signed,
        )),
    }
}

/// The key to write at. A short slice fails only once the value has been taken too.
fn pop_written_key(
    stack: &mut Stack,
    kind: KeyKind,
    bits: u16,
) -> Result<Result<Key, Fault>, Fault> {
    if kind == KeyKind::Slice {
        return Ok(slice_key(&*stack.pop_cs()?, bits));
    }
    let number = stack.pop_int_or_nan()?;
    let key = number.and_then(|number| integer_key(&number, bits, kind == KeyKind::Signed));
    Ok(Ok(key.ok_or(Fault::RANGE)?))
}

pub(super) fn only_reference(value: &OwnedCellSlice) -> Result<Cell, Fault> {
    let slice = value.apply();
    match (slice.size_bits(), slice.size_refs()) {
        (0, 1) => Ok(slice.get_reference_cloned(0)?),
        _ => Err(Fault::DICTIONARY),
    }
}

fn push_value(stack: &mut Stack, value: OwnedCellSlice, as_reference: bool) -> Result<(), Fault> {
    match as_reference {
        true => Ok(stack.push(only_reference(&value)?)?),
        false => Ok(stack.push(value)?),
    }
}

/// The value if there is one, and whether there is.
fn push_found(stack: &mut Stack, value: Option<OwnedCellSlice>, as_reference: bool) -> Status {
    let is_found = value.is_some();
    if let Some(value) = value {
        push_value(stack, value, as_reference)?;
    }
    stack.push_bool(is_found)?;
    Ok(0)
}

/// The value for a 32-bit key, as the configuration and extra currencies have them.
pub(super) fn value_at(
    root: Option<Cell>,
    number: u32,
    gas: &dyn CellContext,
) -> Result<Option<OwnedCellSlice>, Fault> {
    let trie = Trie {
        root,
        key_bits: 32,
        is_prefix_code: false,
        gas,
    };
    trie.get(&Key::from_raw_data(&number.to_be_bytes(), 32)?)
}

/// `DICTGET`, `DICTGETREF` and `DICTGETOPTREF`.
fn get(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let is_optional = bits >= 0xf469;
    let kind = KeyKind::of(if is_optional { bits } else { bits >> 1 });
    let (stack, gas) = machine.operands_and_gas(3)?;
    let trie = pop_trie(stack, MAX_BIT_LEN, gas)?;
    let value = match pop_sought_key(stack, kind, trie.key_bits)? {
        Some(key) => trie.get(&key)?,
        None => None,
    };
    if !is_optional {
        return push_found(stack, value, bits & 1 != 0);
    }
    stack.push_opt(value.as_ref().map(only_reference).transpose()?)?;
    Ok(0)
}

/// `DICTSET`, `DICTREPLACE` and `DICTADD`, for each kind of value, with the old value or without.
fn set(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let takes_builder = bits >= 0xf440;
    // The forms for builders have the same fields, less the bit for references.
    let form = match takes_builder {
        true => (bits - 0xf440) << 1,
        false => bits - 0xf410,
    };
    let (as_reference, gives_old) = (form & 1 != 0, form & 8 != 0);
    let mode = match form >> 4 {
        0 => SetMode::Set,
        1 => SetMode::Replace,
        _ => SetMode::Add,
    };
    let (stack, gas) = machine.operands_and_gas(4)?;
    let mut trie = pop_trie(stack, MAX_BIT_LEN, gas)?;
    let key = pop_written_key(stack, KeyKind::of(form >> 1), trie.key_bits)?;
    let (is_written, old) = if takes_builder {
        let value = stack.pop_builder()?;
        trie.set(&key?, &*value, mode)?
    } else if as_reference {
        let value = stack.pop_owned_cell()?;
        trie.set(&key?, &value, mode)?
    } else {
        let value = stack.pop_cs()?;
        trie.set(&key?, &value.apply(), mode)?
    };
    stack.push_opt(trie.root)?;
    let had_value = old.is_some();
    if let Some(old) = old.filter(|_| gives_old) {
        push_value(stack, old, as_reference)?;
    }
    if mode != SetMode::Set {
        stack.push_bool(is_written)?;
    } else if gives_old {
        stack.push_bool(had_value)?;
    }
    Ok(0)
}

/// `DICTSETGETOPTREF`, where a null value deletes.
fn set_or_delete(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let (stack, gas) = machine.operands_and_gas(4)?;
    let mut trie = pop_trie(stack, MAX_BIT_LEN, gas)?;
    let key = pop_written_key(stack, KeyKind::of(bits), trie.key_bits)?;
    let old = match stack.pop_cell_or_null()? {
        Some(value) => trie.set(&key?, &value, SetMode::Set)?.1,
        None => trie.remove(&key?)?,
    };
    stack.push_opt(trie.root)?;
    stack.push_opt(old.as_ref().map(only_reference).transpose()?)?;
    Ok(0)
}

/// `DICTDEL`, `DICTDELGET` and `DICTDELGETREF`.
fn delete(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let gives_old = bits >= 0xf462;
    let kind = KeyKind::of(if gives_old { bits >> 1 } else { bits });
    let (stack, gas) = machine.operands_and_gas(3)?;
    let mut trie = pop_trie(stack, MAX_BIT_LEN, gas)?;
    let key = pop_sought_key(stack, kind, trie.key_bits)?.ok_or(Fault::RANGE)?;
    let old = trie.remove(&key)?;
    stack.push_opt(trie.root)?;
    if gives_old {
        return push_found(stack, old, bits & 1 != 0);
    }
    stack.push_bool(old.is_some())?;
    Ok(0)
}

/// `DICTIGETJMP` and `DICTIGETEXEC`, unsigned too, and their forms that keep a key not found.
fn run_value(machine: &mut Machine<'_, '_>, bits: u32) -> Status {
    let (stack, gas) = machine.operands_and_gas(3)?;
    let trie = pop_trie(stack, MAX_BIT_LEN, gas)?;
    let number = stack.pop_int()?;
    if let Some(key) = integer_key(&number, trie.key_bits, bits & 1 == 0)
        && let Some(code) = trie.get(&key)?
    {
        return enter(machine, code, bits & 2 != 0);
    }
    if bits & 4 != 0 {
        stack.push_raw(number)?;
    }
    Ok(0)
}

fn enter(machine: &mut Machine<'_, '_>, code: OwnedCellSlice, returns: bool) -> Status {
    let continuation = SafeRc::from(OrdCont::simple(code, machine.vm.cp.id()));
    match returns {
        true => call(machine.vm, continuation, None, None),
        false => jump(machine.vm, continuation, None),
    }
}
