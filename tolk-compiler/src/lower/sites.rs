//! Follows the place in the source, which every operation that is written takes as its site, and
//! sets the probes that coverage counts.

use std::mem;

use super::Lowerer;
use crate::hir::{Arm, FuncId};
use crate::ir::Value;
use crate::source::{Place, PlaceId, Role, Span};

/// Where in the source lowering is.
#[derive(Clone, Copy, Default)]
pub(super) struct Cursor {
    /// The current function's index among the places. `None` in the standard library.
    function: Option<u32>,
    /// The call at which the current function's body is being written in place.
    call: PlaceId,
    statement: Span,
}

impl Lowerer<'_> {
    /// Runs `body` inside a function, which is called from the current place.
    pub(super) fn in_function<T>(&mut self, id: FuncId, body: impl FnOnce(&mut Self) -> T) -> T {
        let function = &self.program[id];
        let names = &mut self.output.places.functions;
        let index = (!function.header.in_stdlib).then(|| {
            names.push(function.header.name.clone());
            names.len() as u32 - 1
        });
        let cursor = Cursor {
            function: index,
            call: self.writer.place,
            statement: function.header.span,
        };
        let outer = mem::replace(&mut self.cursor, cursor);
        let result = self.counted(function.header.span, Role::Function, body);
        self.cursor = outer;
        result
    }

    /// Runs `body` inside a statement.
    pub(super) fn in_statement<T>(&mut self, span: Span, body: impl FnOnce(&mut Self) -> T) -> T {
        let outer = mem::replace(&mut self.cursor.statement, span);
        let result = self.counted(span, Role::Statement, body);
        self.cursor.statement = outer;
        result
    }

    /// Runs `body` inside an arm of a `match`, which is both a side and a statement.
    pub(super) fn in_arm<T>(&mut self, arm: &Arm, body: impl FnOnce(&mut Self) -> T) -> T {
        self.take_side(arm.span, 0);
        self.in_statement(arm.span.to(self.code[arm.body].span), body)
    }

    /// Runs `body` at an expression.
    pub(super) fn at<T>(&mut self, span: Span, body: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.writer.place;
        if self.is_written_here(span) {
            self.writer.place = self.place(span, Role::Expression);
        }
        let result = body(self);
        self.writer.place = outer;
        result
    }

    /// Notes that control has taken one side of the branch at `span`.
    pub(super) fn take_side(&mut self, span: Span, side: u32) {
        self.take_side_if(span, side, Value::TRUE, true);
    }

    /// [`Lowerer::take_side`] for a choice without blocks, if the truth of `condition` is `truth`.
    pub(super) fn take_side_if(&mut self, span: Span, side: u32, condition: Value, truth: bool) {
        if self.is_written_here(span) {
            let place = self.place(span, Role::Side(side));
            self.writer.probe(place, condition, truth);
        }
    }

    fn counted<T>(&mut self, span: Span, role: Role, body: impl FnOnce(&mut Self) -> T) -> T {
        let (outer, place) = (self.writer.place, self.place(span, role));
        if self.cursor.function.is_some() {
            self.writer.probe(place, Value::TRUE, true);
        }
        self.writer.place = place;
        let result = body(self);
        self.writer.place = outer;
        result
    }

    /// A constant's value and a default argument are written elsewhere than they are computed.
    fn is_written_here(&self, span: Span) -> bool {
        let statement = self.cursor.statement;
        self.cursor.function.is_some()
            && span.file == statement.file
            && statement.to(span) == statement
    }

    fn place(&mut self, span: Span, role: Role) -> PlaceId {
        let places = &mut self.output.places;
        let written = self.cursor.function.map_or(PlaceId::NONE, |function| {
            places.add(Place::Written {
                span,
                function,
                role,
            })
        });
        places.inlined(written, self.cursor.call)
    }
}
