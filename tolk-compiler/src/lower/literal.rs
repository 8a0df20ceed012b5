//! Literals: strings, slices, enum members, and values that are spelled out of their parts.

use tycho_types::cell::{Cell, CellBuilder};
use tycho_types::error::Error;

use super::Lowerer;
use crate::hir::{ExprId, SliceLiteral};
use crate::ir::{Value, Values};
use crate::source::Span;
use crate::types::{Ty, TyKind};

/// The whole bytes that a cell holds.
const CELL_BYTES: usize = 127;
/// How deep TVM lets a tree of cells be.
const MAX_CELL_DEPTH: usize = 1024;

impl Lowerer<'_> {
    pub(super) fn string(&mut self, text: &str, span: Span) -> Value {
        let limit = CELL_BYTES * MAX_CELL_DEPTH;
        match snake(text.as_bytes()) {
            Ok(cell) if text.len() <= limit => self.output.constants.cell(cell),
            _ => {
                let message = format!("a chain of cells holds a string of at most {limit} bytes");
                self.diagnostics.error(span, message);
                Value::NULL
            }
        }
    }

    pub(super) fn slice_literal(&mut self, literal: &SliceLiteral, span: Span) -> Value {
        match CellBuilder::from_raw_data(literal.bits.bytes(), literal.bits.len() as u16)
            .and_then(CellBuilder::build)
        {
            Ok(cell) => self.output.constants.slice(cell),
            Err(_) => {
                self.diagnostics
                    .error(span, "a slice holds at most 1023 bits");
                Value::NULL
            }
        }
    }

    pub(super) fn enum_member(&mut self, ty: Ty, index: usize) -> Value {
        match self.types.shape(ty) {
            TyKind::Enum(id) => self.int(self.types.enum_def(*id).members[index].value.clone()),
            _ => Value::NULL,
        }
    }

    /// A tensor or a shaped tuple.
    pub(super) fn row_literal(&mut self, items: &[ExprId], ty: Ty) -> Values {
        let mut types = self.types.components(ty).iter().copied();
        let mut part = |&item| self.operand(item, types.next().unwrap_or(Ty::NEVER));
        let parts: Vec<Values> = items.iter().map(&mut part).collect();
        self.compose(&parts, ty)
    }

    pub(super) fn struct_literal(&mut self, fields: &[(usize, ExprId)], ty: Ty) -> Values {
        let types = self.types.fields(ty);
        let mut parts: Vec<Values> = types.iter().map(|&field| self.nulls(field)).collect();
        for &(index, value) in fields {
            parts[index] = self.operand(value, types[index]);
        }
        parts.concat()
    }

    pub(super) fn array_literal(&mut self, items: &[ExprId]) -> Value {
        let items = self.boxed_items(items);
        self.tuple(&items)
    }

    pub(super) fn list_literal(&mut self, items: &[ExprId]) -> Value {
        let heads = self.boxed_items(items).into_iter();
        heads.rfold(Value::NULL, |tail, head| self.tuple(&[head, tail]))
    }

    fn boxed_items(&mut self, items: &[ExprId]) -> Values {
        let boxed = |&item| self.operand(item, Ty::UNKNOWN)[0];
        items.iter().map(boxed).collect()
    }
}

/// Bytes in a chain of cells, each of which is full but the last.
fn snake(bytes: &[u8]) -> Result<Cell, Error> {
    let mut rest = None;
    for chunk in bytes.chunks(CELL_BYTES).take(MAX_CELL_DEPTH).rev() {
        let mut builder = CellBuilder::from_raw_data(chunk, chunk.len() as u16 * 8)?;
        if let Some(rest) = rest {
            builder.store_reference(rest)?;
        }
        rest = Some(builder.build()?);
    }
    Ok(rest.unwrap_or_default())
}
