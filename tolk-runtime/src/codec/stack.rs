//! Values on the TVM stack: a getter's arguments and results.

use num_bigint::BigInt;
use tycho_types::cell::{Cell, CellBuilder};

use super::reader::Reader;
use super::{Pack, Value};
use crate::value::error::counted;
use crate::value::walk::Walk;
use crate::{Error, ErrorKind, Result, Slice, Tuple, Unknown};

/// Where an instantiated type has tagged slots, and the tags that one contract gives them.
///
/// The tags are no part of the Rust type: the same `A | B` is numbered differently by each
/// contract that imports it. A nullable of one slot and an alias have their inner type's layout.
pub enum StackLayout {
    /// No tagged slot anywhere inside.
    Plain,
    /// The fields of a struct, the items of a tensor or shaped tuple, or a collection's element.
    Parts(&'static [&'static StackLayout]),
    /// A union, or a nullable that needs a tag.
    Union {
        /// The number of slots, with the tag.
        width: usize,
        /// Each variant's tag and layout, in the order of the Rust enum. Null, always 0, is left out.
        variants: &'static [(i32, &'static StackLayout)],
    },
    /// A getter's whole result, whose slots are recast before they are read by the layout.
    Recast(&'static [Recast], &'static StackLayout),
}

/// A run of slots whose Rust type is a union of other variants than the contract's type has.
/// The value lies at the end of both forms, and nulls pad it.
#[derive(Debug)]
pub struct Recast {
    /// How many slots the contract leaves.
    pub width: usize,
    /// The tag of the value in them, unless that is null. `None` if the last slot holds it.
    pub tag: Option<i32>,
    /// How many slots the Rust type reads.
    pub bound_width: usize,
    /// Whether the last of those is a tag.
    pub bound_is_tagged: bool,
}

fn recast(slots: &[Unknown], runs: &[Recast]) -> Result<Vec<Unknown>> {
    let width = runs.iter().map(|run| run.width).sum();
    if slots.len() != width {
        return Err(wrong_slot_count(width, slots.len()));
    }
    let (mut stack, mut bound) = (StackReader(slots), Vec::new());
    for run in runs {
        let value = stack.slots(run.width - usize::from(run.tag.is_none()))?;
        let tag = match (run.tag, value) {
            (None, _) => stack.slot()?.clone(),
            (Some(_), [Unknown::Null]) => Unknown::Int(0.into()),
            (Some(tag), _) => Unknown::Int(tag.into()),
        };
        let room = run.bound_width - usize::from(run.bound_is_tagged);
        bound.resize(
            bound.len() + room.saturating_sub(value.len()),
            Unknown::Null,
        );
        bound.extend_from_slice(&value[value.len().saturating_sub(room)..]);
        bound.extend(run.bound_is_tagged.then_some(tag));
    }
    Ok(bound)
}

/// Shallow, because the layout of a recursive type is cyclic.
impl std::fmt::Debug for StackLayout {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::Plain => "Plain",
            Self::Parts(_) => "Parts(..)",
            Self::Union { .. } => "Union { .. }",
            Self::Recast(..) => "Recast(..)",
        })
    }
}

impl StackLayout {
    /// The layout of a field or an item. Those past the end are plain.
    pub fn part(&self, index: usize) -> &'static Self {
        match self {
            Self::Parts(parts) => parts.get(index).copied().unwrap_or(&Self::Plain),
            _ => &Self::Plain,
        }
    }

    /// The layout of a collection's element.
    pub(crate) fn element(&self) -> &'static Self {
        self.part(0)
    }
}

/// Reads values from stack slots, bottom first.
pub struct StackReader<'a>(&'a [Unknown]);

impl<'a> StackReader<'a> {
    pub(crate) fn peek(&self, count: usize) -> Result<&'a [Unknown]> {
        self.0
            .get(..count)
            .ok_or_else(|| wrong_slot_count(count, self.0.len()))
    }

    pub(crate) fn slots(&mut self, count: usize) -> Result<&'a [Unknown]> {
        let slots = self.peek(count)?;
        self.0 = &self.0[count..];
        Ok(slots)
    }

    pub(crate) fn slot(&mut self) -> Result<&'a Unknown> {
        Ok(&self.slots(1)?[0])
    }

    pub(crate) fn int(&mut self) -> Result<&'a BigInt> {
        match self.slot()? {
            Unknown::Int(value) => Ok(value),
            other => Err(other.wrong_type("an integer")),
        }
    }

    /// Takes a slice too: servers and older contracts do not keep the two apart.
    pub(crate) fn cell(&mut self) -> Result<Cell> {
        match self.slot()? {
            Unknown::Cell(cell) => Ok(cell.clone()),
            Unknown::Slice(slice) => slice.to_cell(),
            other => Err(other.wrong_type("a cell")),
        }
    }

    /// Takes a cell too, for the same reason.
    pub(crate) fn slice(&mut self) -> Result<Slice> {
        match self.slot()? {
            Unknown::Slice(slice) => Ok(slice.clone()),
            Unknown::Cell(cell) => Reader::of_cell(cell)?.remainder(),
            other => Err(other.wrong_type("a slice")),
        }
    }

    pub(crate) fn tuple(&mut self) -> Result<&'a [Unknown]> {
        match self.slot()? {
            Unknown::Tuple(items) => Ok(items),
            other => Err(other.wrong_type("a tuple")),
        }
    }
}

fn wrong_slot_count(expected: usize, found: usize) -> Error {
    Error::expected(
        ErrorKind::WrongLength,
        counted(expected, "stack slot"),
        found,
    )
}

/// The slots of a value.
pub fn to_stack<T: Value>(value: &T, layout: &StackLayout) -> Result<Vec<Unknown>> {
    let mut stack = Vec::new();
    value.write_stack(&mut stack, layout)?;
    Ok(stack)
}

/// Appends the slots of a getter's argument.
pub fn push_argument<T: Value>(
    stack: &mut Vec<Unknown>,
    name: &str,
    value: &T,
    layout: &StackLayout,
) -> Result<()> {
    value
        .write_stack(stack, layout)
        .map_err(|error| error.in_field("", name))
}

/// The value that is exactly these slots.
pub fn from_stack<T: Value>(slots: &[Unknown], layout: &StackLayout) -> Result<T> {
    // One budget for the whole value, however many collections it holds.
    let _walk = Walk::enter()?;
    match layout {
        StackLayout::Recast(runs, bound) => read_slots(&recast(slots, runs)?, bound),
        _ => read_slots(slots, layout),
    }
}

pub(super) fn read_slots<T: Value>(slots: &[Unknown], layout: &StackLayout) -> Result<T> {
    let width = T::stack_width(layout);
    if slots.len() != width {
        return Err(wrong_slot_count(width, slots.len()).in_type(T::LAYOUT.name));
    }
    T::read_stack(&mut StackReader(slots), layout)
}

/// The one slot that holds a value inside a tuple: any other width is wrapped in a tuple itself.
pub fn to_item<T: Value>(value: &T, layout: &StackLayout) -> Result<Unknown> {
    match <[Unknown; 1]>::try_from(to_stack(value, layout)?) {
        Ok([slot]) => Ok(slot),
        Err(slots) => Tuple::new(slots).map(Unknown::Tuple),
    }
}

/// The reverse of [`to_item`].
pub fn from_item<T: Value>(item: &Unknown, layout: &StackLayout) -> Result<T> {
    let walk = Walk::enter()?;
    walk.visit(1)?;
    let mut stack = StackReader(std::slice::from_ref(item));
    match T::stack_width(layout) {
        1 => T::read_stack(&mut stack, layout),
        _ => read_slots(stack.tuple()?, layout),
    }
}

/// Reads one type from the bits of another.
pub(super) fn reinterpret<Source: Value, Target: Value>(value: &Source) -> Result<Target> {
    let mut builder = CellBuilder::new();
    value.pack(&mut builder)?;
    Reader::detached(builder.as_full_slice()).read_all()
}
