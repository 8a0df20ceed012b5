//! Tolk's collections: arrays, lists, maps, sets and shaped tuples.

mod array;
mod lisp_list;
mod map;
mod set;
mod shaped;

pub use self::array::Array;
pub use self::lisp_list::LispList;
pub use self::map::Map;
pub use self::set::Set;
pub use self::shaped::Shaped;
