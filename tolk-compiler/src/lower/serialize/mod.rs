//! Automatic serialization: `toCell`, `fromCell` and their kin, expanded into loads and stores.
//!
//! Loads and stores are not pinned, so what nothing uses is never read or built. Checks are.

mod array;
mod enumeration;
mod pack;
mod skip;
mod unpack;

pub(super) use pack::Sink;
pub(super) use unpack::Source;

use super::Lowerer;
use crate::hir::{self, Builtin};
use crate::ir::{Prim, Value, Values};
use crate::source::Span;
use crate::types::{Prefix, Ty};

/// The exit code of a cell underflow.
const UNDERFLOW: Value = Value::small(9);

/// An `UnpackOptions`.
#[derive(Clone, Copy)]
pub(super) struct UnpackOptions {
    pub(super) asserts_end: Value,
    /// The exit code for a prefix that the type does not have.
    pub(super) wrong_prefix: Value,
}

impl UnpackOptions {
    /// The slot of `wrong_prefix`.
    pub(super) const WRONG_PREFIX: usize = 1;

    pub(super) const DEFAULT: Self = Self {
        asserts_end: Value::TRUE,
        wrong_prefix: Value::small(63),
    };

    pub(super) fn from_slots(slots: &[Value]) -> Self {
        Self {
            asserts_end: slots[0],
            wrong_prefix: slots[Self::WRONG_PREFIX],
        }
    }
}

impl Lowerer<'_> {
    /// Calls a built-in function that works on cells, maps or messages.
    pub(super) fn call_cell_builtin(
        &mut self,
        builtin: Builtin,
        function: &hir::Function,
        args: &[Values],
        span: Span,
    ) -> Values {
        use Builtin as B;
        let ty = function.type_args.first().copied().unwrap_or(Ty::VOID);
        match builtin {
            B::ToCell => {
                let builder = self.packed(ty, &args[0], args[1][0]);
                vec![self.compute(Prim::EndCell, &[builder])]
            }
            B::StoreAny => {
                let sink = self.sink(args[0][0], args[2][0]);
                self.pack(sink, ty, &args[1]);
                vec![self.get(sink.builder)]
            }
            B::FromCell | B::CellLoad => {
                let slice = self.compute(Prim::BeginParse, &args[0]);
                self.unpack_whole(ty, slice, UnpackOptions::from_slots(&args[1]))
            }
            B::FromSlice => self.unpack_whole(ty, args[0][0], UnpackOptions::from_slots(&args[1])),
            B::LoadAny => {
                let source = self.source(args[0][0], UnpackOptions::from_slots(&args[1]));
                let value = self.unpack(source, ty);
                [vec![self.get(source.slice)], value].concat()
            }
            B::SkipAny => {
                let source = self.source(args[0][0], UnpackOptions::from_slots(&args[1]));
                self.skip(source, ty);
                vec![self.get(source.slice)]
            }
            B::ForceLoadLazyObject => {
                let message = "`forceLoadLazyObject` can be called only on a `lazy` variable";
                self.diagnostics.error(span, message);
                vec![Value::NULL]
            }
            B::TryStripPrefix => self.try_strip_prefix(args, span),
            B::SerializationPrefix => self.prefix_of(ty),
            B::EstimateSerialization => {
                let size = self.cells.size(ty);
                let bounds = [size.min_bits, size.max_bits, size.min_refs, size.max_refs];
                bounds.map(|bound| self.int(bound)).into()
            }
            B::CreateMessage => vec![self.internal_message(function.params[0].ty, &args[0])],
            B::CreateExternalLogMessage => vec![self.log_message(function.params[0].ty, &args[0])],
            B::BuildDeployAddress => {
                vec![self.build_deploy_address(function.params[0].ty, &args[0])]
            }
            B::DeployAddressMatches => {
                vec![self.deploy_address_matches(function.params[0].ty, &args[0], args[1][0])]
            }
            _ => self.call_map_method(builtin, function, args),
        }
    }

    /// `slice.tryStripPrefix(prefix, length)`, which the library lacks but a program may declare.
    fn try_strip_prefix(&mut self, args: &[Values], span: Span) -> Values {
        let prefix = match args.concat()[..] {
            [slice, value, bits] => (self.output.constants.as_int(value))
                .zip(bits.as_small().and_then(|bits| u16::try_from(bits).ok()))
                .map(|(value, bits)| (slice, Prefix { value, bits })),
            _ => None,
        };
        let Some((slice, prefix)) = prefix else {
            let message = "`tryStripPrefix` takes a constant prefix and a constant length";
            self.diagnostics.error(span, message);
            return vec![Value::NULL; 2];
        };
        let source = self.source(slice, UnpackOptions::DEFAULT);
        let found = self.strip_prefix(source, &prefix);
        vec![self.get(source.slice), found]
    }

    fn prefix_of(&mut self, ty: Ty) -> Values {
        match self.cells.prefix(ty) {
            Some(prefix) => vec![self.int(prefix.value.clone()), self.int(prefix.bits)],
            None => vec![Value::NULL; 2],
        }
    }

    /// Throws `code` unless the condition holds.
    pub(super) fn require(&mut self, condition: Value, code: Value) {
        [] = self.pinned(Prim::ThrowIfNot, &[code, condition]);
    }

    /// Reads a value that is all of a slice.
    pub(super) fn unpack_whole(&mut self, ty: Ty, slice: Value, options: UnpackOptions) -> Values {
        let source = self.source(slice, options);
        let value = self.unpack(source, ty);
        let rest = self.get(source.slice);
        if rest != self.empty_slice() {
            let assert_end = |this: &mut Self| [] = this.pinned(Prim::AssertEnd, &[rest]);
            self.if_else(options.asserts_end, assert_end, |_| {});
        }
        value
    }
}
