//! The decisions that copy the official compiler's, because they show in what a contract does.
//!
//! Nothing here is a matter of cost: a better rule would be a wrong one. What we choose freely
//! is in `optimize` and the stages after it.

mod cycles;
mod expansion;
mod globals;
mod layout;
pub(crate) mod lazy;
mod reach;
mod settle;
mod trace;
mod type_ids;

pub(crate) use expansion::Expansion;
pub(crate) use globals::GlobalSlots;
pub(crate) use layout::Layout;
pub(crate) use reach::Reach;
pub(crate) use settle::settle;
pub(crate) use type_ids::TypeIds;
