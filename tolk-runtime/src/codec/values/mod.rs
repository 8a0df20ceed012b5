//! The encodings of the types in `value`, and those of their methods that encode or decode.

mod address;
mod array;
mod cell;
mod lisp_list;
mod number;
mod reference;
mod unknown;
