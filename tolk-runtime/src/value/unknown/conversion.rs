//! Stack values to and from the embedded VM's own, keeping shared tuples shared.

use std::collections::HashMap;

use tycho_types::cell::CellBuilder;
use tycho_vm::{NaN, OwnedCellSlice, RcStackValue, Stack, StackValueType};

use super::{Tuple, Unknown};
use crate::value::number::wide;
use crate::{Error, ErrorKind, Result, Slice};

impl Unknown {
    /// The values that the VM left on its stack.
    pub(crate) fn all_from_vm(values: &[RcStackValue]) -> Result<Vec<Self>> {
        let tuple = |items| Tuple::new(items).map(Self::Tuple);
        convert(
            values,
            |value| value.as_tuple(),
            |value| Ok(Self::of_vm_atom(value)),
            tuple,
        )
    }

    /// The values to put on the VM's stack.
    pub(crate) fn all_to_vm(values: &[Self]) -> Result<Vec<RcStackValue>> {
        convert(values, Self::items, Self::to_vm_atom, |items| {
            Ok(RcStackValue::new_dyn_value(items))
        })
    }

    fn items(&self) -> Option<&[Self]> {
        match self {
            Self::Tuple(items) => Some(items),
            _ => None,
        }
    }

    fn of_vm_atom(value: &RcStackValue) -> Self {
        if let Some(number) = value.as_int() {
            Self::Int(number.clone())
        } else if let Some(cell) = value.as_cell() {
            Self::Cell(cell.clone())
        } else if let Some(slice) = value.as_cell_slice() {
            Self::Slice(Slice::from_parts(slice.cell().clone(), slice.range()))
        } else if let Some(builder) = value.as_cell_builder() {
            Self::Builder(builder.clone().into())
        } else if value.is_null() {
            Self::Null
        } else if value.raw_ty() == StackValueType::Int as u8 {
            Self::Nan
        } else {
            Self::Continuation
        }
    }

    fn to_vm_atom(&self) -> Result<RcStackValue> {
        Ok(match self {
            Self::Null => Stack::make_null(),
            Self::Int(number) => wide::from_big(number).map(|_| number.clone().into())?,
            Self::Nan => NaN.into(),
            Self::Cell(cell) => cell.clone().into(),
            Self::Slice(slice) => OwnedCellSlice::from(slice.to_parts()).into(),
            Self::Builder(builder) => CellBuilder::from(builder.clone()).into(),
            Self::Tuple(_) | Self::Continuation => {
                let message = "a continuation cannot be passed to a contract";
                return Err(Error::new(ErrorKind::NotEncodable, message));
            }
        })
    }
}

/// Rebuilds a forest without recursion, converting each shared tuple once.
fn convert<Source, Target: Clone>(
    roots: &[Source],
    items_of: impl Fn(&Source) -> Option<&[Source]>,
    atom: impl Fn(&Source) -> Result<Target>,
    tuple: impl Fn(Vec<Target>) -> Result<Target>,
) -> Result<Vec<Target>> {
    let mut finished = HashMap::<*const [Source], Target>::new();
    let mut parents = Vec::new();
    let (mut sources, mut targets) = (roots, Vec::with_capacity(roots.len()));
    loop {
        let Some(source) = sources.get(targets.len()) else {
            let Some(parent) = parents.pop() else {
                return Ok(targets);
            };
            finished.insert(sources, tuple(targets)?);
            (sources, targets) = parent;
            continue;
        };
        match items_of(source) {
            None => targets.push(atom(source)?),
            Some(items) => match finished.get(&std::ptr::from_ref(items)) {
                Some(known) => targets.push(known.clone()),
                None => {
                    parents.push((sources, targets));
                    (sources, targets) = (items, Vec::with_capacity(items.len()));
                }
            },
        }
    }
}
