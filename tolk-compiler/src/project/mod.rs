//! Loads and parses an entry file and all that it imports.

mod generated;
mod helper;
mod host;
mod import;
mod loader;
mod manifest;
mod module;

pub(crate) use host::{Host, Unavailable};
pub(crate) use loader::load;
pub(crate) use module::{Module, Project};
