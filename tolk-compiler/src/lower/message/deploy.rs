//! `AutoDeployAddress`: the `StateInit` of a contract, and the address that follows from it.
//!
//! The steps keep the official order, which decides the exit code when two of them fail.

use num_bigint::BigInt;
use num_traits::One;

use super::Typed;
use super::body::Body;
use crate::ir::{Prim, Value, Values};
use crate::lower::Lowerer;
use crate::lower::serialize::Sink;
use crate::tvm::Opcode;
use crate::types::Ty;

// The variants of `stateInit`.
const CODE_AND_DATA: usize = 0;
const READY_CELL: usize = 1;

/// The variant of `toShard` that is not `null`.
const SHARDED: usize = 0;

const HASH_BITS: i16 = 256;
/// Where the hash starts in a standard address.
const HASH_OFFSET: Value = Value::small(11);

impl Lowerer<'_> {
    /// A builder that holds the address.
    pub(in crate::lower) fn build_deploy_address(&mut self, ty: Ty, slots: &[Value]) -> Value {
        let slots = slots.to_vec();
        let dest = Typed { ty, slots };
        let (init, sink) = (self.state_init(&dest), self.new_sink());
        self.store_account(sink, &dest, init, &|this| this.store_workchain(sink, &dest));
        self.get(sink.builder)
    }

    /// Whether `address` is the contract's, leaving aside the bits that choose its shard.
    pub(in crate::lower) fn deploy_address_matches(
        &mut self,
        ty: Ty,
        slots: &[Value],
        address: Value,
    ) -> Value {
        let [workchain, state, shard] = self.parts(ty, slots);
        let slots = slots.to_vec();
        let init = self.state_init(&Typed { ty, slots });
        let expected = self.state_hash(&state, init);
        let of_sharded = |this: &mut Self, options: Typed| -> Values {
            let (_, mask) = this.own_bits(options.slots[0]);
            let expected = this.compute(Prim::And, &[expected, mask]);
            let [workchain, found] = this.prim(Prim::SplitAddress, &[address]);
            vec![workchain, expected, this.compute(Prim::And, &[found, mask])]
        };
        let of_plain = |this: &mut Self| {
            let [workchain, found] = this.prim(Prim::SplitAddress, &[address]);
            vec![workchain, expected, found]
        };
        let parts = self.if_variant((&shard, SHARDED), 3, of_sharded, of_plain);
        let same_hash = self.compute(Prim::Equal, &parts[1..]);
        let same_workchain = self.compute(Prim::Equal, &[parts[0], workchain.slots[0]]);
        self.compute(Prim::And, &[same_hash, same_workchain])
    }

    /// `addr_std`, without anycast.
    pub(super) fn store_standard_tag(&mut self, sink: Sink) {
        self.store_constant(sink, 0b100, 3);
    }

    /// Stores a message's destination, and returns its `StateInit`.
    pub(super) fn store_deploy_address(&mut self, sink: Sink, dest: &Typed) -> Value {
        self.store_workchain(sink, dest);
        let init = self.state_init(dest);
        self.store_account(sink, dest, init, &|_| {});
        init
    }

    fn store_workchain(&mut self, sink: Sink, dest: &Typed) {
        let [workchain, _, _] = self.parts(dest.ty, &dest.slots);
        self.store_standard_tag(sink);
        self.pack(sink, workchain.ty, &workchain.slots);
    }

    /// Computes the 256 bits of an address, runs `before`, and stores them.
    fn store_account(&mut self, sink: Sink, dest: &Typed, init: Value, before: &dyn Fn(&mut Self)) {
        let [_, state, shard] = self.parts(dest.ty, &dest.slots);
        let hash = self.state_hash(&state, init);
        self.on_variant(&shard, &|this, index, options| {
            if index != SHARDED {
                before(this);
                return this.store_sized(sink, Prim::StoreUint, hash, Value::small(HASH_BITS));
            }
            let (shared_bits, close_to) = (options.slots[0], options.slots[1]);
            let (own_bits, mask) = this.own_bits(shared_bits);
            let own = this.compute(Prim::And, &[hash, mask]);
            let shared = this.instr(Opcode::SDSUBSTR, &[close_to, HASH_OFFSET, shared_bits], 1);
            before(this);
            this.store(sink, Prim::StoreSlice, shared[0]);
            this.store_sized(sink, Prim::StoreUint, own, own_bits);
        });
    }

    /// How many bits of its hash a contract keeps in its address, and their mask.
    fn own_bits(&mut self, shared_bits: Value) -> (Value, Value) {
        if let Some(shared @ 0..=256) = shared_bits.as_small() {
            let own = i32::from(HASH_BITS) - shared;
            return (self.int(own), self.int((BigInt::one() << own) - 1));
        }
        let own = self.compute(Prim::Sub, &[Value::small(HASH_BITS), shared_bits]);
        let limit = self.compute(Prim::ShiftLeft, &[Value::small(1), own]);
        (own, self.compute(Prim::Sub, &[limit, Value::small(1)]))
    }

    /// The `StateInit`, built once for both the address and the message: a builder if it is made
    /// of code and data, or else the cell that was given.
    fn state_init(&mut self, dest: &Typed) -> Value {
        let [_, state, shard] = self.parts(dest.ty, &dest.slots);
        let of_parts = |this: &mut Self, parts: Typed| {
            let sink = this.new_sink();
            this.store_state_flags(sink, &shard);
            this.pack(sink, parts.ty, &parts.slots);
            vec![this.get(sink.builder)]
        };
        let as_given = |this: &mut Self| this.variant(&state, READY_CELL).slots;
        self.if_variant((&state, CODE_AND_DATA), 1, of_parts, as_given)[0]
    }

    fn state_hash(&mut self, state: &Typed, init: Value) -> Value {
        let of_builder = |this: &mut Self, _| vec![this.compute(Prim::HashBuilder, &[init])];
        let of_cell = |this: &mut Self| vec![this.compute(Prim::HashCell, &[init])];
        self.if_variant((state, CODE_AND_DATA), 1, of_builder, of_cell)[0]
    }

    /// The bits of a `StateInit` that has code, data, and perhaps a fixed prefix length.
    fn store_state_flags(&mut self, sink: Sink, shard: &Typed) {
        self.on_variant(shard, &|this, index, options| {
            this.store_constant(sink, u8::from(index == SHARDED), 1);
            if index == SHARDED {
                this.store_sized(sink, Prim::StoreUint, options.slots[0], Value::small(5));
            }
            this.store_constant(sink, 0b0110, 4);
        });
    }

    /// A message's `init` field, and the flag of its body.
    pub(super) fn store_state_init(&mut self, sink: Sink, dest: &Typed, init: Value, body: &Body) {
        let [_, state, _] = self.parts(dest.ty, &dest.slots);
        self.on_variant(&state, &|this, index, _| {
            if index == CODE_AND_DATA {
                this.store_constant(sink, 0b10, 2);
                this.store(sink, Prim::StoreBuilder, init);
                this.store_body_flag(sink, body);
            } else {
                this.store_constant(sink, 0b11, 2);
                this.store_body_flag(sink, body);
                this.store(sink, Prim::StoreRef, init);
            }
        });
    }
}
