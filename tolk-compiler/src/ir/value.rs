//! Values, and the constants among them.

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use rustc_hash::{FxHashMap, FxHashSet};
use tycho_types::cell::{Cell, HashBytes};

use super::FunctionId;

/// One stack slot. Equal constants are equal values, and no operation defines them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub(crate) struct Value(u32);

// The top two bits say what a value is: 0x a variable, 10 an interned constant, 11 a small integer.
const INTERNED: u32 = 0x8000_0000;
const SMALL: u32 = 0xC000_0000;
const SMALL_LIMIT: i64 = 1 << 29;

impl Value {
    pub const NULL: Value = Value(SMALL - 1);
    pub const TRUE: Value = Value::small(-1);
    pub const FALSE: Value = Value::small(0);

    pub const fn variable(index: u32) -> Value {
        Value(index)
    }

    /// An integer constant that needs no table. Larger ones come from [`Constants::int`].
    pub const fn small(n: i16) -> Value {
        Value(n as i32 as u32 | SMALL)
    }

    pub const fn bool(truth: bool) -> Value {
        if truth { Value::TRUE } else { Value::FALSE }
    }

    /// `==`, without the call that it is in a debug build.
    #[inline(always)]
    pub const fn is(self, other: Value) -> bool {
        self.0 == other.0
    }

    #[inline(always)]
    pub const fn is_const(self) -> bool {
        self.0 >= INTERNED
    }

    /// The number of a value that is not a constant.
    #[inline(always)]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// The value of an integer constant of at most 30 bits.
    #[inline(always)]
    pub const fn as_small(self) -> Option<i32> {
        if self.0 >= SMALL {
            Some((self.0 << 2) as i32 >> 2)
        } else {
            None
        }
    }
}

/// What a constant value stands for.
#[derive(Clone, Debug)]
pub(crate) enum Const {
    Null,
    Int(BigInt),
    /// The bits and references of a cell, as a slice.
    Slice(Cell),
    Cell(Cell),
    /// A continuation that calls the function.
    Function(FunctionId),
}

#[derive(PartialEq, Eq, Hash)]
enum Key {
    Int(BigInt),
    Slice(HashBytes),
    Cell(HashBytes),
    Function(FunctionId),
}

/// The table of a program's constants.
#[derive(Default)]
pub(crate) struct Constants {
    items: Vec<Const>,
    values: FxHashMap<Key, Value>,
    entering_loops: FxHashSet<Value>,
}

impl Constants {
    /// An integer, which must fit 257 bits.
    pub fn int(&mut self, n: impl Into<BigInt>) -> Value {
        let n = n.into();
        match n.to_i64() {
            Some(small) if (-SMALL_LIMIT..SMALL_LIMIT).contains(&small) => {
                Value(small as u32 | SMALL)
            }
            _ => self.intern(Key::Int(n.clone()), Const::Int(n)),
        }
    }

    pub fn slice(&mut self, contents: Cell) -> Value {
        self.intern(Key::Slice(*contents.repr_hash()), Const::Slice(contents))
    }

    pub fn cell(&mut self, cell: Cell) -> Value {
        self.intern(Key::Cell(*cell.repr_hash()), Const::Cell(cell))
    }

    pub fn function(&mut self, id: FunctionId) -> Value {
        self.intern(Key::Function(id), Const::Function(id))
    }

    /// Notes the constants among the first values of a loop's variables.
    pub fn note_loop_entry(&mut self, first: &[Value]) {
        let constants = first.iter().filter(|value| value.is_const());
        self.entering_loops.extend(constants);
    }

    /// Whether some loop finds this constant in a variable. Only cost may depend on it.
    pub fn enters_a_loop(&self, value: Value) -> bool {
        self.entering_loops.contains(&value)
    }

    /// `None` for a value that is not a constant.
    pub fn get(&self, value: Value) -> Option<Const> {
        if let Some(n) = value.as_small() {
            Some(Const::Int(n.into()))
        } else if value == Value::NULL {
            Some(Const::Null)
        } else {
            self.interned(value).cloned()
        }
    }

    pub fn as_int(&self, value: Value) -> Option<BigInt> {
        match self.get(value)? {
            Const::Int(n) => Some(n),
            _ => None,
        }
    }

    /// The exponent of an integer constant that is a power of two above 1.
    pub fn as_power_of_two(&self, value: Value) -> Option<i16> {
        exponent_of(&self.as_int(value)?)
    }

    pub fn as_slice(&self, value: Value) -> Option<&Cell> {
        match self.interned(value)? {
            Const::Slice(contents) => Some(contents),
            _ => None,
        }
    }

    pub fn as_cell(&self, value: Value) -> Option<&Cell> {
        match self.interned(value)? {
            Const::Cell(cell) => Some(cell),
            _ => None,
        }
    }

    pub fn as_function(&self, value: Value) -> Option<FunctionId> {
        match self.interned(value)? {
            Const::Function(id) => Some(*id),
            _ => None,
        }
    }

    fn interned(&self, value: Value) -> Option<&Const> {
        if value.0 < INTERNED || value.0 >= Value::NULL.0 {
            return None;
        }
        Some(&self.items[(value.0 - INTERNED) as usize])
    }

    fn intern(&mut self, key: Key, item: Const) -> Value {
        *self.values.entry(key).or_insert_with(|| {
            self.items.push(item);
            Value(INTERNED + self.items.len() as u32 - 1)
        })
    }
}

/// The exponent of a power of two above 1.
pub(crate) fn exponent_of(n: &BigInt) -> Option<i16> {
    (*n > 1.into() && n.magnitude().count_ones() == 1).then(|| n.bits() as i16 - 1)
}
