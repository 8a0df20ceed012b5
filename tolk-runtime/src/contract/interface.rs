//! The names of a contract's errors and messages, for traces and error messages.

use std::fmt;

use crate::debug::map::SourceMap;
use crate::{Cell, ExitCode, Unpack};

/// What `tolk!` tells the runtime about a contract.
pub struct Interface {
    /// The contract's name.
    pub name: &'static str,
    /// The hash of its code, if it has any.
    pub code_hash: Option<[u8; 32]>,
    /// The map of that code.
    pub source_map: SourceMap,
    /// Each thrown code with its Tolk name.
    pub errors: &'static [(i32, &'static str)],
    /// The internal and external messages that it takes, in the order to try them.
    pub incoming: &'static [MessageKind],
    /// The messages and events that it sends, in the order to try them.
    pub outgoing: &'static [MessageKind],
    /// The other contracts of the same `tolk!`, which it may well deploy.
    pub siblings: &'static [fn() -> &'static Interface],
}

impl Interface {
    /// The maps of some contracts, and then of their siblings, whose code an upgrade may bring in.
    pub(crate) fn source_maps(
        contracts: [Option<&'static Self>; 2],
    ) -> impl Iterator<Item = &'static SourceMap> {
        let contracts = contracts.into_iter().flatten();
        let siblings = contracts.clone().flat_map(|known| known.siblings);
        let all = contracts.chain(siblings.map(|sibling| sibling()));
        all.map(|known| &known.source_map)
            .filter(|map| map.is_present())
    }

    /// `code` with the name that `interface` has for it, if there is either.
    pub(crate) fn name_exit_code(interface: Option<&Self>, code: ExitCode) -> ExitCode {
        let mut errors = interface.into_iter().flat_map(|known| known.errors);
        match errors.find(|(thrown, _)| code == *thrown) {
            Some((_, name)) => code.named(name),
            None => code,
        }
    }
}

impl fmt::Debug for Interface {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

/// One message type, with its Rust type erased.
pub struct MessageKind {
    pub(crate) name: &'static str,
    pub(crate) decode: fn(&Cell) -> Option<Box<dyn fmt::Debug>>,
}

impl MessageKind {
    /// The kind of the messages that decode as a `T`.
    pub const fn of<T: Unpack + fmt::Debug + 'static>(name: &'static str) -> Self {
        Self {
            name,
            decode: |body| Some(Box::new(T::from_cell(body).ok()?)),
        }
    }
}
