//! Writes a value into a builder.

use num_bigint::BigInt;

use crate::hir::Serializers;
use crate::ir::{Prim, Value};
use crate::layout::cell::{Encoding, IntEncoding, UnionStyle, Variant};
use crate::lower::Lowerer;
use crate::lower::variables::Var;
use crate::tvm::Opcode;
use crate::types::{Prefix, Ty};

/// A builder that is being written.
#[derive(Clone, Copy)]
pub(in crate::lower) struct Sink {
    pub(in crate::lower) builder: Var,
    /// `PackOptions.skipBitsNValidation`.
    pub(in crate::lower) trusts_bits: Value,
}

impl Lowerer<'_> {
    pub(in crate::lower) fn sink(&mut self, builder: Value, trusts_bits: Value) -> Sink {
        Sink {
            builder: self.variable(builder),
            trusts_bits,
        }
    }

    /// An empty builder, with the default options.
    pub(in crate::lower) fn new_sink(&mut self) -> Sink {
        let builder = self.compute(Prim::NewBuilder, &[]);
        self.sink(builder, Value::FALSE)
    }

    /// A builder that holds just this value.
    pub(in crate::lower) fn packed(
        &mut self,
        ty: Ty,
        slots: &[Value],
        trusts_bits: Value,
    ) -> Value {
        let sink = Sink {
            trusts_bits,
            ..self.new_sink()
        };
        self.pack(sink, ty, slots);
        self.get(sink.builder)
    }

    pub(in crate::lower) fn pack(&mut self, sink: Sink, ty: Ty, slots: &[Value]) {
        let Some(encoding) = self.cells.encoding(ty) else {
            return;
        };
        let slot = slots.first().copied().unwrap_or(Value::NULL);
        match encoding {
            Encoding::Int(int) | Encoding::Enum(int, _) => self.store_int(sink, int, slot),
            Encoding::Bool => self.store_sized(sink, Prim::StoreInt, slot, Value::small(1)),
            Encoding::Bits(bits) => self.store_bits(sink, slot, bits),
            Encoding::Address => self.store(sink, Prim::StoreAddress, slot),
            Encoding::MaybeAddress => self.store(sink, Prim::StoreMaybeAddress, slot),
            Encoding::AnyAddress | Encoding::Remainder | Encoding::Slice => {
                self.store(sink, Prim::StoreSlice, slot);
            }
            Encoding::Builder => self.store(sink, Prim::StoreBuilder, slot),
            Encoding::Ref => self.store(sink, Prim::StoreRef, slot),
            Encoding::MaybeRef => self.store(sink, Prim::StoreMaybeRef, slot),
            Encoding::Sequence { prefix, .. } => {
                self.store_prefix(sink, prefix);
                self.pack_components(sink, ty, slots);
            }
            Encoding::Shaped(_) => self.pack_components(sink, ty, slots),
            Encoding::Array(item) => self.pack_array(sink, item, slot),
            Encoding::Maybe(inner) => self.pack_maybe(sink, ty, inner, slots),
            Encoding::Union(union) => {
                // The variant that is tested for last also gets a tag that is of no variant. Of an
                // `Either`, the official compiler gives that to the first.
                let mut variants = union.variants.to_vec();
                if union.style == UnionStyle::Either {
                    variants.reverse();
                }
                self.pack_variants(sink, ty, &variants, union.style, slots);
            }
            Encoding::Custom(_, serializers) => self.pack_custom(sink, serializers, slots),
        }
    }

    /// Appends by an instruction that takes a value and then the builder.
    pub(in crate::lower) fn store(&mut self, sink: Sink, prim: Prim, value: Value) {
        let builder = self.get(sink.builder);
        let builder = self.compute(prim, &[value, builder]);
        self.set(sink.builder, builder);
    }

    /// Appends by [`Prim::StoreInt`] or [`Prim::StoreUint`].
    pub(in crate::lower) fn store_sized(&mut self, sink: Sink, prim: Prim, n: Value, bits: Value) {
        let builder = self.get(sink.builder);
        let builder = self.compute(prim, &[n, builder, bits]);
        self.set(sink.builder, builder);
    }

    pub(in crate::lower) fn store_constant(&mut self, sink: Sink, n: impl Into<BigInt>, bits: u16) {
        if bits > 0 {
            let (n, bits) = (self.int(n), self.int(bits));
            self.store_sized(sink, Prim::StoreUint, n, bits);
        }
    }

    pub(in crate::lower) fn store_prefix(&mut self, sink: Sink, prefix: Option<&Prefix>) {
        if let Some(prefix) = prefix {
            self.store_constant(sink, prefix.value.clone(), prefix.bits);
        }
    }

    fn store_int(&mut self, sink: Sink, int: IntEncoding, n: Value) {
        let (signed, bytes) = match int {
            IntEncoding::Variable { signed, bytes } => (signed, bytes),
            IntEncoding::Fixed { signed, bits } => {
                let prim = if signed {
                    Prim::StoreInt
                } else {
                    Prim::StoreUint
                };
                let bits = self.int(bits);
                return self.store_sized(sink, prim, n, bits);
            }
        };
        let args = [self.get(sink.builder), n];
        let builder = match (signed, bytes) {
            (false, 16) => self.compute(Prim::StoreCoins, &args),
            (true, 16) => self.instr(Opcode::STVARINT16, &args, 1)[0],
            (false, _) => self.instr(Opcode::STVARUINT32, &args, 1)[0],
            (true, _) => self.instr(Opcode::STVARINT32, &args, 1)[0],
        };
        self.set(sink.builder, builder);
    }

    fn store_bits(&mut self, sink: Sink, slice: Value, bits: u16) {
        let known = self.output.constants.as_slice(slice);
        let is_exact =
            known.is_some_and(|cell| cell.bit_len() == bits && cell.reference_count() == 0);
        // Reading the bits and asserting the end throws the same 9 as counting them, for less gas.
        let checked = |this: &mut Self| {
            let bits = this.int(bits);
            let [exact, rest] = this.prim(Prim::LoadBits, &[slice, bits]);
            this.pinned::<0>(Prim::AssertEnd, &[rest]);
            vec![exact]
        };
        let is_trusted = if is_exact {
            Value::TRUE
        } else {
            sink.trusts_bits
        };
        let exact = self.branch(is_trusted, 1, |_| vec![slice], checked)[0];
        self.store(sink, Prim::StoreSlice, exact);
    }

    fn pack_components(&mut self, sink: Sink, ty: Ty, slots: &[Value]) {
        let types = self.types.components(ty);
        for (part, &ty) in self.components(slots, ty).iter().zip(types) {
            self.pack(sink, ty, part);
        }
    }

    fn pack_maybe(&mut self, sink: Sink, ty: Ty, inner: Ty, slots: &[Value]) {
        if self.is_bare_ref(inner) {
            return self.store(sink, Prim::StoreMaybeRef, slots[0]);
        }
        let is_null = self.is_variant(ty, Ty::NULL, slots);
        self.if_else(
            is_null,
            |this| this.store_constant(sink, 0, 1),
            |this| {
                this.store_constant(sink, 1, 1);
                this.pack(sink, inner, &this.unwrap_variant(ty, inner, slots));
            },
        );
    }

    /// Whether a value is one cell on the stack, and one reference when it is written.
    pub(super) fn is_bare_ref(&self, ty: Ty) -> bool {
        matches!(self.cells.encoding(ty), Some(Encoding::Ref))
    }

    fn pack_variants(
        &mut self,
        sink: Sink,
        union: Ty,
        variants: &[Variant],
        style: UnionStyle,
        slots: &[Value],
    ) {
        let Some((variant, rest)) = variants.split_first() else {
            return;
        };
        let is_this = match rest {
            [] => Value::TRUE,
            _ => self.is_variant(union, variant.ty, slots),
        };
        self.if_else(
            is_this,
            |this| {
                if style != UnionStyle::Declared {
                    this.store_prefix(sink, Some(&variant.prefix));
                }
                let payload = this.unwrap_variant(union, variant.ty, slots);
                this.pack(sink, variant.ty, &payload);
            },
            |this| this.pack_variants(sink, union, rest, style, slots),
        );
    }

    fn pack_custom(&mut self, sink: Sink, serializers: Serializers, slots: &[Value]) {
        if let Some(packer) = serializers.pack {
            let args = [slots.to_vec(), vec![self.get(sink.builder)]];
            let results = self.call(packer, &args, self.program[packer].header.span);
            self.set(sink.builder, results[0]);
        }
    }
}
