//! Reads the list of actions. The form of each is checked before any is carried out.

use tycho_types::cell::{CellSlice, DynCell};
use tycho_types::error::Error as CellError;

use super::library::Library;
use super::progress::{BOUNCE_ON_FAILURE, Fault, Progress, Stop};
use super::send::Proposal;
use crate::chain::transaction::MAX_ACTIONS;
use crate::sandbox::cells::CellBudget;
use crate::sandbox::phases::wire::{Money, require};
use crate::{Cell, SendMode};

const SEND: u32 = 0x0ec3_c86d;
const SET_CODE: u32 = 0xad4d_e08e;
const RESERVE: u32 = 0x36e6_b809;
const CHANGE_LIBRARY: u32 = 0x26fa_1dd4;

#[expect(clippy::large_enum_variant, reason = "most actions are sends")]
pub(super) enum Action<'a> {
    Send { mode: u8, message: Proposal<'a> },
    SetCode(Cell),
    Reserve { mode: u8, amount: Money },
    ChangeLibrary { mode: u8, library: Library },
}

/// The cells of the list, first action first.
pub(super) struct Chain<'a>(Vec<&'a DynCell>);

impl<'a> Chain<'a> {
    /// Each action's first reference is the one before it, down to an empty cell.
    pub(super) fn unlink(last: &'a Cell) -> Result<Self, Stop> {
        let (mut nodes, mut node) = (Vec::new(), last.as_ref());
        let fault = loop {
            match node.reference(0) {
                _ if nodes.len() > MAX_ACTIONS => break Fault::TooManyActions,
                _ if node.is_exotic() => break Fault::InvalidList,
                Some(previous) => nodes.push(std::mem::replace(&mut node, previous)),
                None if node.bit_len() > 0 => break Fault::InvalidList,
                None => {
                    nodes.reverse();
                    return Ok(Self(nodes));
                }
            }
        };
        let (position, bounces) = (nodes.len(), false);
        Err(Stop {
            fault,
            position,
            bounces,
        })
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// The actions with their positions, but for the malformed messages that may be skipped.
    pub(super) fn check(self, progress: &mut Progress) -> Result<Vec<(usize, Action<'a>)>, Stop> {
        let mut actions = Vec::with_capacity(self.len());
        for (position, node) in self.0.into_iter().enumerate() {
            if let Ok(action) = Action::parse(node) {
                actions.push((position, action));
                continue;
            }
            let (fault, mode) = (
                Fault::InvalidAction,
                send_mode(node.as_slice_allow_exotic()),
            );
            if mode & SendMode::IGNORE_ERRORS.bits() == 0 {
                let bounces = mode & BOUNCE_ON_FAILURE != 0;
                return Err(Stop {
                    fault,
                    position,
                    bounces,
                });
            }
            progress.skip(fault);
        }
        Ok(actions)
    }
}

/// The mode of what starts like a send, or else 0.
fn send_mode(node: CellSlice<'_>) -> u8 {
    match (node.get_u32(0), node.get_u8(32)) {
        (Ok(SEND), Ok(mode)) => mode,
        _ => 0,
    }
}

impl<'a> Action<'a> {
    fn parse(node: &'a DynCell) -> Result<Self, CellError> {
        let budget = &mut CellBudget::new();
        let mut slice = budget.open(node)?;
        let _previous = slice.load_reference()?;
        let action = match slice.load_u32()? {
            SEND => Self::Send {
                mode: slice.load_u8()?,
                message: Proposal::parse(slice.load_reference()?, budget)?,
            },
            SET_CODE => Self::SetCode(slice.load_reference_cloned()?),
            RESERVE => Self::Reserve {
                mode: slice.load_u8()?,
                amount: Money::load(&mut slice, budget)?,
            },
            CHANGE_LIBRARY => Self::ChangeLibrary {
                mode: slice.load_small_uint(7)?,
                library: match slice.load_bit()? {
                    true => Library::Cell(slice.load_reference_cloned()?),
                    false => Library::Hash(slice.load_u256()?),
                },
            },
            _ => return Err(CellError::InvalidTag),
        };
        require(slice.is_empty())?;
        Ok(action)
    }

    pub(super) fn bounces_on_failure(&self) -> bool {
        match self {
            Self::Send { mode, .. }
            | Self::Reserve { mode, .. }
            | Self::ChangeLibrary { mode, .. } => mode & BOUNCE_ON_FAILURE != 0,
            Self::SetCode(_) => false,
        }
    }
}
