//! Reads a value from a slice.

use tycho_types::cell::{Cell, CellBuilder, CellFamily};

use super::UnpackOptions;
use crate::hir::Serializers;
use crate::ir::{Prim, Value, Values};
use crate::layout::cell::{Encoding, IntEncoding, UnionEncoding, UnionStyle, Variant};
use crate::lower::Lowerer;
use crate::lower::variables::Var;
use crate::tvm::Opcode;
use crate::types::{Prefix, Ty};

/// A slice that is being read.
#[derive(Clone, Copy)]
pub(in crate::lower) struct Source {
    pub(in crate::lower) slice: Var,
    pub(in crate::lower) options: UnpackOptions,
}

/// What to do once a variant has been recognised: it gets the type, and whether a prefix that the
/// type declares has been read.
pub(super) type OnVariant<'f, L> = &'f dyn Fn(&mut L, Ty, bool) -> Values;

impl Lowerer<'_> {
    pub(in crate::lower) fn source(&mut self, slice: Value, options: UnpackOptions) -> Source {
        Source {
            slice: self.variable(slice),
            options,
        }
    }

    pub(in crate::lower) fn unpack(&mut self, source: Source, ty: Ty) -> Values {
        let Some(encoding) = self.cells.encoding(ty) else {
            return vec![Value::NULL; self.width(ty)];
        };
        let slot = match encoding {
            Encoding::Int(int) => self.load_int(source, int),
            Encoding::Enum(int, def) => {
                let value = self.load_int(source, int);
                self.check_member(value, int, def);
                value
            }
            Encoding::Bool => self.load_sized(source, Prim::LoadInt, 1),
            Encoding::Bits(bits) => self.load_sized(source, Prim::LoadBits, bits.into()),
            Encoding::Address => self.load(source, Prim::LoadAddress),
            Encoding::MaybeAddress => self.load(source, Prim::LoadMaybeAddress),
            Encoding::AnyAddress => self.load(source, Prim::LoadAnyAddress),
            Encoding::Ref => self.load(source, Prim::LoadRef),
            Encoding::MaybeRef => self.load(source, Prim::LoadMaybeRef),
            Encoding::Remainder | Encoding::Slice | Encoding::Builder => self.load_rest(source),
            Encoding::Array(item) => self.unpack_array(source, item),
            Encoding::Maybe(inner) if self.is_bare_ref(inner) => {
                self.load(source, Prim::LoadMaybeRef)
            }
            Encoding::Maybe(inner) => return self.unpack_maybe(source, ty, inner),
            Encoding::Sequence { prefix, .. } => {
                self.expect_prefix(source, prefix);
                return self.unpack_components(source, ty);
            }
            Encoding::Shaped(_) => return self.unpack_components(source, ty),
            Encoding::Union(union) => return self.unpack_union(source, ty, &union),
            Encoding::Custom(_, serializers) => return self.unpack_custom(source, ty, serializers),
        };
        vec![slot]
    }

    /// Reads by an instruction that takes the slice alone.
    pub(super) fn load(&mut self, source: Source, prim: Prim) -> Value {
        let slice = self.get(source.slice);
        let [value, rest] = self.prim(prim, &[slice]);
        self.set(source.slice, rest);
        value
    }

    /// Reads by an instruction that takes the slice and a width.
    pub(in crate::lower) fn load_sized(&mut self, source: Source, prim: Prim, bits: u32) -> Value {
        let args = [self.get(source.slice), self.int(bits)];
        let [value, rest] = self.prim(prim, &args);
        self.set(source.slice, rest);
        value
    }

    pub(super) fn load_int(&mut self, source: Source, int: IntEncoding) -> Value {
        let opcode = match int {
            IntEncoding::Fixed { signed, bits } => {
                let prim = if signed {
                    Prim::LoadInt
                } else {
                    Prim::LoadUint
                };
                return self.load_sized(source, prim, bits.into());
            }
            IntEncoding::Variable { signed, bytes } => match (signed, bytes) {
                (false, 16) => return self.load(source, Prim::LoadCoins),
                (true, 16) => Opcode::LDVARINT16,
                (false, _) => Opcode::LDVARUINT32,
                (true, _) => Opcode::LDVARINT32,
            },
        };
        let slice = self.get(source.slice);
        let results = self.instr(opcode, &[slice], 2);
        self.set(source.slice, results[1]);
        results[0]
    }

    fn load_rest(&mut self, source: Source) -> Value {
        let (rest, empty) = (self.get(source.slice), self.empty_slice());
        self.set(source.slice, empty);
        rest
    }

    pub(super) fn empty_slice(&mut self) -> Value {
        self.output.constants.slice(Cell::empty_cell())
    }

    /// Moves past the prefix if the data starts with it, and tells whether it does.
    pub(in crate::lower) fn strip_prefix(&mut self, source: Source, prefix: &Prefix) -> Value {
        let mut bits = CellBuilder::new();
        let written = (0..prefix.bits)
            .rev()
            .try_for_each(|index| bits.store_bit(prefix.value.bit(index.into())));
        // No data starts with a prefix that is longer than a cell.
        let Ok(bits) = written.and_then(|()| bits.build()) else {
            return Value::FALSE;
        };
        let args = [self.get(source.slice), self.output.constants.slice(bits)];
        let [rest, found] = self.prim(Prim::StripPrefix, &args);
        self.set(source.slice, rest);
        found
    }

    pub(in crate::lower) fn expect_prefix(&mut self, source: Source, prefix: Option<&Prefix>) {
        if let Some(prefix) = prefix.filter(|prefix| prefix.bits > 0) {
            let found = self.strip_prefix(source, prefix);
            self.require(found, source.options.wrong_prefix);
        }
    }

    /// Reads the fields of a struct, after its prefix; or the items of a tensor or shaped tuple.
    pub(in crate::lower) fn unpack_components(&mut self, source: Source, ty: Ty) -> Values {
        let types = self.types.components(ty).iter();
        let parts: Vec<Values> = types.map(|&part| self.unpack(source, part)).collect();
        self.compose(&parts, ty)
    }

    fn unpack_maybe(&mut self, source: Source, ty: Ty, inner: Ty) -> Values {
        let is_present = self.load_sized(source, Prim::LoadUint, 1);
        self.branch(
            is_present,
            self.width(ty),
            |this| {
                let value = this.unpack(source, inner);
                this.wrap_variant(ty, inner, &value)
            },
            |this| this.wrap_variant(ty, Ty::NULL, &[Value::NULL]),
        )
    }

    fn unpack_union(&mut self, source: Source, ty: Ty, union: &UnionEncoding) -> Values {
        self.dispatch(
            source,
            union,
            self.width(ty),
            &|this, variant, past_prefix| {
                let payload = match past_prefix {
                    true => this.unpack_components(source, variant),
                    false => this.unpack(source, variant),
                };
                this.wrap_variant(ty, variant, &payload)
            },
        )
    }

    /// Finds out from the data which variant follows. `on_variant` gives `count` values for each.
    pub(super) fn dispatch(
        &mut self,
        source: Source,
        union: &UnionEncoding,
        count: usize,
        on_variant: OnVariant<Self>,
    ) -> Values {
        let (condition, then, otherwise) = match &union.variants[..] {
            [left, right] if union.style == UnionStyle::Either => {
                (self.load_sized(source, Prim::LoadUint, 1), right, left)
            }
            [only, void] if void.prefix.bits == 0 => (self.is_at_end(source), void, only),
            variants => return self.try_prefixes(source, variants, union.style, count, on_variant),
        };
        self.branch(
            condition,
            count,
            |this| on_variant(this, then.ty, false),
            |this| on_variant(this, otherwise.ty, false),
        )
    }

    fn try_prefixes(
        &mut self,
        source: Source,
        variants: &[Variant],
        style: UnionStyle,
        count: usize,
        on_variant: OnVariant<Self>,
    ) -> Values {
        let Some((variant, rest)) = variants.split_first() else {
            self.throw(source.options.wrong_prefix);
            return Vec::new();
        };
        let found = match variant.prefix.bits {
            0 => self.is_at_end(source),
            _ => self.strip_prefix(source, &variant.prefix),
        };
        self.branch(
            found,
            count,
            |this| on_variant(this, variant.ty, style == UnionStyle::Declared),
            |this| this.try_prefixes(source, rest, style, count, on_variant),
        )
    }

    pub(super) fn is_at_end(&mut self, source: Source) -> Value {
        let slice = self.get(source.slice);
        self.compute(Prim::SliceIsEmpty, &[slice])
    }

    fn unpack_custom(&mut self, source: Source, ty: Ty, serializers: Serializers) -> Values {
        let Some(id) = serializers.unpack else {
            return vec![Value::NULL; self.width(ty)];
        };
        let unpacker = &self.program[id];
        let args = [vec![self.get(source.slice)]];
        let mut results = self.call(id, &args, unpacker.header.span);
        self.set(source.slice, results.remove(0));
        self.convert(results, unpacker.return_ty, ty)
    }
}
