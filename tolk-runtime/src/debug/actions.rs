//! Notes where each action of a run was made, since an action fails only after the run is over.

use std::collections::HashMap;

use tycho_types::cell::HashBytes;
use tycho_types::models::OutAction;
use tycho_vm::VmState;

use super::position::Position;
use crate::Cell;

/// What an action asks for.
pub(crate) enum Action {
    Send(Cell),
    Other(&'static str),
}

#[derive(Default)]
pub(super) struct Actions {
    /// Where the last action of each list that register `c5` has held was made.
    made_at: HashMap<HashBytes, Position>,
    list: Option<Cell>,
    committed: Option<Cell>,
    has_failed: bool,
}

impl Actions {
    /// Looks at the VM after the step at `last`.
    pub(super) fn watch(&mut self, vm: &VmState<'_>, last: Option<Position>) {
        if self.list != vm.cr.d[1] {
            self.list.clone_from(&vm.cr.d[1]);
            if let Some((list, last)) = self.list.as_ref().zip(last) {
                // A `catch` brings back an earlier list.
                self.made_at.entry(*list.repr_hash()).or_insert(last);
            }
        }
        self.committed = vm.committed_state.as_ref().map(|state| state.c5.clone());
    }

    pub(super) fn end_step(&mut self, exception: Option<i32>) {
        self.has_failed = !matches!(exception, None | Some(0 | 1));
    }

    /// The action with this index among those that the run left, and where it was made.
    pub(super) fn find(&self, index: usize) -> Option<(Action, Position)> {
        let last = if self.has_failed {
            self.committed.clone()
        } else {
            self.list.clone()
        };
        let lists: Vec<Cell> = std::iter::successors(last, |it| it.reference_cloned(0)).collect();
        let lists = &lists[..lists.len().checked_sub(index + 1)?];
        // A wallet sets a whole list at once, which makes all of its actions there.
        let made_at = |list: &Cell| self.made_at.get(list.repr_hash());
        let position = lists.iter().rev().find_map(made_at)?;
        Some((Action::read(lists.last()?), *position))
    }
}

impl Action {
    fn read(list: &Cell) -> Self {
        let action = list.parse::<(Cell, OutAction)>().map(|(_, action)| action);
        match action {
            Ok(OutAction::SendMsg { out_msg, .. }) => Self::Send(out_msg.into_inner()),
            Ok(OutAction::ReserveCurrency { .. }) => Self::Other("a reserve of coins"),
            Ok(OutAction::SetCode { .. }) => Self::Other("a change of code"),
            Ok(OutAction::ChangeLibrary { .. }) => Self::Other("a change of a library"),
            Err(_) => Self::Other("a malformed action"),
        }
    }
}
