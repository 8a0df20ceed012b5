//! The action that sends a message: what it carries, what it costs, and how it is laid out.

use tycho_types::cell::{CellBuilder, DynCell, Load};
use tycho_types::error::Error as CellError;
use tycho_types::models::StdAddr;
use tycho_types::num::Tokens;

use super::progress::{BOUNCE_ON_FAILURE, Fault, Progress};
use crate::sandbox::cells::{CellBudget, Size};
use crate::sandbox::phases::draft::Draft;
use crate::sandbox::phases::wire::{
    Amount, Content, Money, Part, RICH, WHOLE_BODY, WireAddress, append, currencies, require,
};
use crate::sandbox::rules::Tariff;
use crate::{Cell, SendMode};

const PAY_FEES_SEPARATELY: u8 = SendMode::PAY_FEES_SEPARATELY.bits();
const IGNORE_ERRORS: u8 = SendMode::IGNORE_ERRORS.bits();
const DESTROY: u8 = SendMode::DESTROY.bits();
const CARRY_INCOMING_VALUE: u8 = 64;
const CARRY_ALL_BALANCE: u8 = SendMode::CARRY_ALL_BALANCE.bits();
const CARRY: u8 = CARRY_INCOMING_VALUE | CARRY_ALL_BALANCE;

/// A message as a contract wrote it. An event has no money and no flags.
pub(super) struct Proposal<'a> {
    bounceable: bool,
    source: WireAddress<'a>,
    destination: WireAddress<'a>,
    money: Money,
    flags: Amount,
    content: Content<'a>,
}

impl<'a> Proposal<'a> {
    pub(super) fn parse(cell: &'a DynCell, budget: &mut CellBudget) -> Result<Self, CellError> {
        let mut slice = budget.open(cell)?;
        let (is_event, second_bit) = <(bool, bool)>::load_from(&mut slice)?;
        require(!is_event || second_bit)?;
        let (bounceable, _bounced): (bool, bool) = match is_event {
            true => Default::default(),
            false => Load::load_from(&mut slice)?,
        };
        let source = WireAddress::load(&mut slice)?;
        let destination = WireAddress::load(&mut slice)?;
        require(destination.account.is_none() == is_event)?;
        let (money, (flags, _forward_fee)): (Money, (Amount, Amount)) = match is_event {
            true => Default::default(),
            false => (
                Money::load(&mut slice, budget)?,
                Load::load_from(&mut slice)?,
            ),
        };
        let _created = <(u64, u32)>::load_from(&mut slice)?;
        let content = Content::load(slice, budget)?;
        Ok(Self {
            bounceable,
            source,
            destination,
            money,
            flags,
            content,
        })
    }

    fn is_event(&self) -> bool {
        self.destination.account.is_none()
    }

    /// The first fault that does not depend on size or funds, and whether `IGNORE_ERRORS` excuses it.
    fn flaw(&self, draft: &Draft<'_>, mode: u8) -> Option<(Fault, bool)> {
        let since_13 = draft.version >= 13;
        let known = PAY_FEES_SEPARATELY | IGNORE_ERRORS | DESTROY | CARRY;
        let is_reachable = self.destination.account.is_none_or(|to| {
            to.anycast == 0
                && draft
                    .block
                    .rules
                    .is_reachable(to.workchain, to.id.size_bits())
        });
        Some(
            if mode & !known != 0 || mode & CARRY == CARRY || self.content.checked_state().is_err()
            {
                (Fault::InvalidAction, since_13)
            } else if self.money.is_irregular || (self.is_event() && mode & (DESTROY | CARRY) != 0)
            {
                (Fault::InvalidAction, false)
            } else if self.flags.is_padded || self.flags.value > (RICH | WHOLE_BODY).into() {
                (Fault::InvalidFlags, true)
            } else if !(self.source.is_none() || self.source.is(draft.address)) {
                (Fault::InvalidSource, since_13)
            } else if !is_reachable {
                (Fault::InvalidDestination, true)
            } else if self.money.currency_count > draft.limits().extra_currencies {
                (Fault::TooManyCurrencies, true)
            } else {
                return None;
            },
        )
    }
}

pub(super) fn run(
    draft: &Draft<'_>,
    progress: &mut Progress,
    mode: u8,
    message: Proposal<'_>,
) -> Result<(), Fault> {
    let mut mode = mode & !BOUNCE_ON_FAILURE;
    let (fault, is_excusable) = match message.flaw(draft, mode) {
        Some(flaw) => flaw,
        None => {
            // Nothing would be left to pay a separate fee with.
            if mode & CARRY_ALL_BALANCE != 0 {
                mode &= !PAY_FEES_SEPARATELY;
            }
            let tariff = match message.destination.account {
                Some(to) => draft.tariff_to(to.workchain),
                None => draft.tariff(),
            };
            let fine = 0;
            match (Sending {
                draft,
                progress,
                tariff,
                mode,
                message,
                fine,
            })
            .run()
            {
                Ok(()) => return Ok(()),
                Err(fault) => (fault, true),
            }
        }
    };
    if !is_excusable || mode & IGNORE_ERRORS == 0 {
        return Err(fault);
    }
    progress.skip(fault);
    Ok(())
}

/// A well-formed message on its way out.
struct Sending<'a, 'b> {
    draft: &'a Draft<'a>,
    progress: &'a mut Progress,
    tariff: &'a Tariff,
    mode: u8,
    message: Proposal<'b>,
    /// The fine for the cells examined in its present layout.
    fine: u128,
}

/// What a message costs and carries in one layout.
struct Bill {
    size: Size,
    value: u128,
    fee: u128,
    collected_fee: u128,
}

impl Sending<'_, '_> {
    fn run(mut self) -> Result<(), Fault> {
        let result = self.send();
        if result.is_err() {
            let fine = self.fine.min(self.progress.available);
            self.progress.available -= fine;
            self.progress.fines += fine;
        }
        result
    }

    fn send(&mut self) -> Result<(), Fault> {
        let max_cells = self.affordable_cells()?;
        let extra_left = self
            .progress
            .extra_currencies
            .checked_sub(&self.message.money.extra);
        // The full header is longer than the contract's. Each layout that makes room costs more.
        let (bill, cell) = loop {
            let size = self.measure(max_cells)?;
            let bill = self.bill(size)?;
            if extra_left.is_err() {
                return Err(Fault::NotEnoughExtraCurrency);
            }
            match self.build(&bill) {
                Ok(cell) => break (bill, cell),
                Err(_) => self.make_room()?,
            }
        };

        let (progress, limits) = (&mut *self.progress, self.draft.limits());
        let mut total = progress.sent_size;
        total.cells += bill.size.cells + 1;
        total.bits += bill.size.bits + u64::from(cell.bit_len());
        if self.draft.version >= 15 {
            if total.cells > limits.outgoing_cells.into()
                || total.bits > limits.outgoing_bits.into()
            {
                return Err(Fault::MessagesTooLargeTogether);
            }
            progress.fines_if_undone += self.fine;
        }
        progress.sent.push(cell);
        progress.sent_size = total;
        progress.available -= bill.value + bill.fee;
        progress.extra_currencies = extra_left.unwrap_or_default();
        progress.forward_fees += bill.fee;
        progress.collected_fees += bill.collected_fee;
        if self.has(CARRY) {
            self.progress.incoming_value = 0;
        }
        if self.has(CARRY_ALL_BALANCE) && self.has(DESTROY) {
            self.progress.deletes_account = self.progress.reserved == 0;
        }
        Ok(())
    }

    fn has(&self, flags: u8) -> bool {
        self.mode & flags != 0
    }

    fn pays_fee_from_value(&self) -> bool {
        !self.message.is_event() && !self.has(PAY_FEES_SEPARATELY)
    }

    /// The coins that the mode gives the message, before its fee comes out of them.
    fn gross_value(&self) -> Result<u128, Fault> {
        let (progress, stated) = (&self.progress, self.message.money.coins);
        if self.has(CARRY_ALL_BALANCE) {
            Ok(progress.available)
        } else if !self.has(CARRY_INCOMING_VALUE) {
            Ok(stated)
        } else if self.has(PAY_FEES_SEPARATELY) {
            Ok(stated + progress.incoming_value)
        } else {
            let left =
                (stated + progress.incoming_value).checked_sub(progress.gas_fee + progress.fines);
            left.ok_or(Fault::NotEnoughCoins)
        }
    }

    fn fine_per_cell(&self) -> u128 {
        if self.draft.is_special {
            0
        } else {
            self.tariff.fine_per_cell()
        }
    }

    /// TON examines no more cells of a message than its funds could pay the fine for.
    fn affordable_cells(&self) -> Result<u64, Fault> {
        let limit = self.draft.limits().message_cells.into();
        let mut funds = self.progress.available;
        if self.pays_fee_from_value() {
            funds = funds.min(self.gross_value()?);
        }
        let affordable = funds.checked_div(self.fine_per_cell());
        Ok(affordable.map_or(limit, |cells| cells.min(limit)) as u64)
    }

    fn measure(&mut self, max_cells: u64) -> Result<Size, Fault> {
        let size = Size::of(self.message.content.children(), max_cells);
        self.fine = self.fine_per_cell() * u128::from(size.cells.min(max_cells));
        let is_too_large = size.cells > max_cells
            || size.bits > self.draft.limits().message_bits.into()
            || size.has_too_deep_proofs();
        if is_too_large {
            Err(Fault::MessageTooLarge)
        } else {
            Ok(size)
        }
    }

    fn bill(&self, size: Size) -> Result<Bill, Fault> {
        let fee = if self.draft.is_special {
            0
        } else {
            self.tariff.forward_fee(size)
        };
        let value = match self.pays_fee_from_value() {
            true => self.gross_value()?.checked_sub(fee),
            false => Some(self.gross_value()?),
        };
        let value = value.filter(|value| value + fee <= self.progress.available);
        Ok(Bill {
            size,
            value: value.ok_or(Fault::NotEnoughCoins)?,
            fee,
            collected_fee: if self.message.is_event() {
                fee
            } else {
                self.tariff.collected_part(fee)
            },
        })
    }

    fn build(&self, bill: &Bill) -> Result<Cell, CellError> {
        let (message, sender) = (&self.message, self.draft.address);
        let mut root = CellBuilder::new();
        if let Some(destination) = message.destination.account {
            let (is_external, ihr_disabled, bounced) = (false, true, false);
            append(
                &mut root,
                (
                    is_external,
                    ihr_disabled,
                    message.bounceable,
                    bounced,
                    StdAddr::from(sender),
                ),
            )?;
            destination.store(&mut root, sender)?;
            let value = currencies(bill.value, &message.money.extra);
            let forward_fee = Tokens::new(bill.fee - bill.collected_fee);
            append(
                &mut root,
                (value, Tokens::new(message.flags.value), forward_fee),
            )?;
        } else {
            append(
                &mut root,
                (
                    true,
                    true,
                    StdAddr::from(sender),
                    message.destination.written,
                ),
            )?;
        }
        let lt = self.draft.next_lt() + self.progress.sent.len() as u64;
        append(&mut root, (lt, self.draft.block.now))?;
        message.content.store(&mut root)?;
        root.build()
    }

    /// Moves a part into a cell of its own: a state with two or more references first, then the body.
    fn make_room(&mut self) -> Result<(), Fault> {
        let Content { state, body } = &mut self.message.content;
        let state = state
            .as_mut()
            .filter(|state| matches!(state, Part::Inline(it) if it.size_refs() >= 2));
        let body = Some(body).filter(|body| matches!(body, Part::Inline(it) if !it.is_empty()));
        let part = state.or(body).ok_or(Fault::DoesNotFitCell)?;
        *part = Part::Reference(part.to_cell().map_err(|_| Fault::DoesNotFitCell)?);
        Ok(())
    }
}
