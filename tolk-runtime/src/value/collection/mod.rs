//! Tolk's collections: arrays, lists, maps and sets.

mod array;
mod lisp_list;
mod map;
mod set;

pub use self::array::Array;
pub use self::lisp_list::LispList;
pub use self::map::{Entries, Keys, Map, Values};
pub use self::set::Set;
