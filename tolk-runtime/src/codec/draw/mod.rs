//! Random values of every type.
//!
//! A value is a function of a set of choices, each a number, and a smaller number gives a simpler
//! value. So one way of shrinking, which lowers the choices, serves every type.

mod declared;
mod dice;
mod values;

pub(crate) use self::dice::Choices;
pub use self::dice::{Dice, Draw};
