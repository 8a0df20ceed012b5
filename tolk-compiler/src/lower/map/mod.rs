//! The methods of `map<K, V>`, each one dictionary instruction with its key and value encoded.

mod instruction;

use instruction::{Operation, ValueForm};

use super::Lowerer;
use super::serialize::UnpackOptions;
use crate::hir::{self, Builtin};
use crate::ir::{Prim, Value, Values};
use crate::layout::cell::{Encoding, KeyEncoding};
use crate::tvm::encode::SHORT_EXIT_CODES;
use crate::tvm::{Instr, Opcode};
use crate::types::Ty;

/// The map that a method is called on.
#[derive(Clone, Copy)]
struct Map {
    dict: Value,
    key: Ty,
    value: Ty,
    key_form: KeyEncoding,
    key_bits: Value,
}

impl Map {
    fn opcode(self, operation: Operation) -> Opcode {
        operation.opcode(self.key_form)
    }
}

impl Lowerer<'_> {
    pub(super) fn call_map_method(
        &mut self,
        builtin: Builtin,
        function: &hir::Function,
        args: &[Values],
    ) -> Values {
        use {Builtin as B, Operation as Op};
        let nothing = vec![Value::NULL; self.result_count(function)];
        let &[key, value] = &function.type_args[..] else {
            return nothing;
        };
        let map = Map {
            dict: args[0][0],
            key,
            value,
            key_form: self.cells.key_encoding(key),
            key_bits: self.int(self.cells.size(key).max_bits),
        };
        let form = self.value_form(value);
        // The instructions that return the old value as a slice take no reference for the new one.
        let flat = match form {
            ValueForm::Ref => ValueForm::Builder,
            other => other,
        };
        let found = [Opcode::NULLSWAPIFNOT];
        match builtin {
            B::MapExists => self.by_key(map, Op::Get, &args[1], &found, 2).split_off(1),
            B::MapGet => self.by_key(map, Op::Get, &args[1], &found, 2),
            B::MapMustGet => self.must_get(map, form, &args[1], args[2][0]),
            B::MapDelete => self.by_key(map, Op::Delete, &args[1], &[], 2),
            B::MapDeleteAndGetDeleted => self.by_key(map, Op::DeleteGet, &args[1], &found, 3),
            B::MapSet => self.update(map, Op::Set, form, args, &[], 1),
            B::MapReplaceIfExists => self.update(map, Op::Replace, form, args, &[], 2),
            B::MapAddIfNotExists => self.update(map, Op::Add, form, args, &[], 2),
            B::MapSetAndGetPrevious => self.update(map, Op::SetGet, flat, args, &found, 3),
            B::MapReplaceAndGetPrevious => self.update(map, Op::ReplaceGet, flat, args, &found, 3),
            B::MapAddOrGetExisting => {
                let mut results =
                    self.update(map, Op::AddGet, flat, args, &[Opcode::NULLSWAPIF], 3);
                results[2] = self.compute(Prim::Not, &results[2..]);
                results
            }
            B::MapFindFirst => self.find(map, Op::First, None),
            B::MapFindLast => self.find(map, Op::Last, None),
            B::MapFindKeyGreater => self.find(map, Op::Next, Some(&args[1])),
            B::MapFindKeyGreaterOrEqual => self.find(map, Op::NextOrEqual, Some(&args[1])),
            B::MapFindKeyLess => self.find(map, Op::Previous, Some(&args[1])),
            B::MapFindKeyLessOrEqual => self.find(map, Op::PreviousOrEqual, Some(&args[1])),
            _ => nothing,
        }
    }

    fn value_form(&self, value: Ty) -> ValueForm {
        match self.cells.encoding(value) {
            _ if self.cells.is_raw_value(value) => ValueForm::Slice,
            Some(Encoding::Ref) => ValueForm::Ref,
            _ => ValueForm::Builder,
        }
    }

    fn encode_key(&mut self, map: Map, key: &[Value]) -> Value {
        if map.key_form != KeyEncoding::Packed {
            return key[0];
        }
        let builder = self.packed(map.key, key, Value::FALSE);
        self.compute(Prim::BuilderToSlice, &[builder])
    }

    fn encode_value(&mut self, map: Map, form: ValueForm, value: &[Value]) -> (ValueForm, Value) {
        let ValueForm::Builder = form else {
            return (form, value[0]);
        };
        let builder = self.packed(map.value, value, Value::FALSE);
        // Constant bits fold into a slice, which costs less to push than they do to build.
        let size = self.cells.size(map.value);
        let is_constant = value.iter().all(|slot| slot.is_const());
        match is_constant && size.max_bits > 0 && size.max_refs == 0 {
            true => (
                ValueForm::Slice,
                self.compute(Prim::BuilderToSlice, &[builder]),
            ),
            false => (form, builder),
        }
    }

    /// Runs an instruction, and then the `padding` that makes its results `count` in all cases.
    fn padded(
        &mut self,
        opcode: Opcode,
        padding: &[Opcode],
        args: &[Value],
        count: usize,
    ) -> Values {
        let code = [opcode].into_iter().chain(padding.iter().copied());
        self.inline_asm(code.map(Into::into).collect(), args, count, true)
    }

    fn by_key(
        &mut self,
        map: Map,
        operation: Operation,
        key: &[Value],
        padding: &[Opcode],
        count: usize,
    ) -> Values {
        let args = [self.encode_key(map, key), map.dict, map.key_bits];
        self.padded(map.opcode(operation), padding, &args, count)
    }

    fn update(
        &mut self,
        map: Map,
        operation: fn(ValueForm) -> Operation,
        form: ValueForm,
        args: &[Values],
        padding: &[Opcode],
        count: usize,
    ) -> Values {
        let key = self.encode_key(map, &args[1]);
        let (form, value) = self.encode_value(map, form, &args[2]);
        let args = [value, key, map.dict, map.key_bits];
        self.padded(map.opcode(operation(form)), padding, &args, count)
    }

    fn must_get(&mut self, map: Map, form: ValueForm, key: &[Value], code: Value) -> Values {
        let get = match form {
            ValueForm::Ref => Operation::GetRef,
            _ => Operation::Get,
        };
        let value = match code
            .as_small()
            .filter(|code| SHORT_EXIT_CODES.contains(code))
        {
            // Throwing at once leaves no missing value to pad.
            Some(code) => {
                let args = [self.encode_key(map, key), map.dict, map.key_bits];
                let throw = Instr::new(Opcode::THROWIFNOT, &[code]);
                let code = vec![map.opcode(get).into(), throw.into()];
                self.inline_asm(code, &args, 1, false)[0]
            }
            None => {
                let results = self.by_key(map, get, key, &[Opcode::NULLSWAPIFNOT], 2);
                self.require(results[1], code);
                results[0]
            }
        };
        match form {
            ValueForm::Builder => self.unpack_whole(map.value, value, UnpackOptions::DEFAULT),
            ValueForm::Slice | ValueForm::Ref => vec![value],
        }
    }

    /// A `MapEntry`: the raw value, the key, and whether there is one.
    fn find(&mut self, map: Map, operation: Operation, pivot: Option<&Values>) -> Values {
        let pivot = pivot.map(|pivot| self.encode_key(map, pivot));
        let args: Values = pivot.into_iter().chain([map.dict, map.key_bits]).collect();
        let entry = self.padded(map.opcode(operation), &[Opcode::NULLSWAPIFNOT2], &args, 3);
        if map.key_form != KeyEncoding::Packed {
            return entry;
        }
        let decode = |this: &mut Self| {
            let source = this.source(entry[1], UnpackOptions::DEFAULT);
            this.unpack(source, map.key)
        };
        let width = self.width(map.key);
        let key = self.branch(entry[2], width, decode, |_| vec![Value::NULL; width]);
        [&entry[..1], &key, &entry[2..]].concat()
    }
}
