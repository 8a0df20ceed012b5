//! The parts of a message, read exactly as strictly as TON reads them and kept bit for bit.

use tycho_types::cell::{CellBuilder, CellFamily, CellSlice, DynCell, Load, Store};
use tycho_types::error::Error as CellError;
use tycho_types::models::{CurrencyCollection, ExtraCurrencyCollection, SimpleLib, StateInit};
use tycho_types::num::Tokens;

use crate::chain::transaction::load_state;
use crate::sandbox::cells::{CellBudget, check_dictionary};
use crate::{Address, Cell};

/// The flag of a message that asks for a rich bounce, which tells how it failed.
pub(crate) const RICH: u8 = 1;
/// With [`RICH`], it asks for the whole body back, and not only the bits of its first cell.
pub(crate) const WHOLE_BODY: u8 = 2;

/// An address of any kind.
#[derive(Clone, Copy)]
pub(super) struct WireAddress<'a> {
    /// All its bits.
    pub(super) written: CellSlice<'a>,
    /// What it says, if it is that of an account.
    pub(super) account: Option<AccountAddress<'a>>,
}

#[derive(Clone, Copy)]
pub(super) struct AccountAddress<'a> {
    /// The length of its anycast prefix, or 0.
    pub(super) anycast: u16,
    pub(super) workchain: i32,
    pub(super) id: CellSlice<'a>,
}

impl<'a> WireAddress<'a> {
    pub(super) fn load(slice: &mut CellSlice<'a>) -> Result<Self, CellError> {
        let start = *slice;
        let account = match slice.load_small_uint(2)? {
            0b00 => None,
            0b01 => {
                let length = slice.load_uint(9)? as u16;
                slice.skip_first(length, 0)?;
                None
            }
            form => Some(AccountAddress::load(slice, form == 0b10)?),
        };
        let written = consumed(&start, slice);
        Ok(Self { written, account })
    }

    pub(super) fn is_none(&self) -> bool {
        self.written.size_bits() == 2
    }

    /// Whether it is `address`, in the standard form.
    pub(super) fn is(&self, address: Address) -> bool {
        self.written.get_small_uint(0, 3) == Ok(0b100)
            && self.written.get_u8(3) == Ok(address.workchain.cast_unsigned())
            && self.written.get_u256(11).is_ok_and(|id| id == address.hash)
    }
}

impl<'a> AccountAddress<'a> {
    fn load(slice: &mut CellSlice<'a>, is_standard: bool) -> Result<Self, CellError> {
        let mut anycast = 0;
        if slice.load_bit()? {
            anycast = slice.load_small_uint(5)?.into();
            require((1..=30).contains(&anycast))?;
            slice.skip_first(anycast, 0)?;
        }
        let (length, workchain) = match is_standard {
            true => (256, slice.load_u8()?.cast_signed().into()),
            false => (slice.load_uint(9)? as u16, slice.load_u32()?.cast_signed()),
        };
        let id = slice.load_prefix(length, 0)?;
        Ok(Self {
            anycast,
            workchain,
            id,
        })
    }

    /// Writes it in the standard form if it has one. An anycast prefix becomes the sender's.
    pub(super) fn store(
        &self,
        builder: &mut CellBuilder,
        sender: Address,
    ) -> Result<(), CellError> {
        let standard = i8::try_from(self.workchain)
            .ok()
            .filter(|_| self.id.size_bits() == 256);
        builder.store_small_uint(if standard.is_some() { 0b10 } else { 0b11 }, 2)?;
        builder.store_bit(self.anycast > 0)?;
        if self.anycast > 0 {
            builder.store_uint(self.anycast.into(), 5)?;
            builder.store_raw(&sender.hash, self.anycast)?;
        }
        match standard {
            Some(workchain) => builder.store_u8(workchain.cast_unsigned())?,
            None => {
                builder.store_uint(self.id.size_bits().into(), 9)?;
                builder.store_u32(self.workchain.cast_unsigned())?;
            }
        }
        builder.store_slice_data(self.id)
    }
}

/// A number written as coins are.
#[derive(Clone, Copy, Default)]
pub(super) struct Amount {
    pub(super) value: u128,
    /// It starts with a zero byte, which the format allows and TON's arithmetic refuses.
    pub(super) is_padded: bool,
}

impl Load<'_> for Amount {
    fn load_from(slice: &mut CellSlice<'_>) -> Result<Self, CellError> {
        let is_padded = slice.get_small_uint(0, 4)? > 0 && slice.get_u8(4)? == 0;
        let value = Tokens::load_from(slice)?.into_inner();
        Ok(Self { value, is_padded })
    }
}

/// Coins with extra currencies.
#[derive(Clone, Default)]
pub(super) struct Money {
    pub(super) coins: u128,
    pub(super) extra: ExtraCurrencyCollection,
    pub(super) currency_count: u32,
    /// An amount is padded, or an extra currency is listed with none.
    pub(super) is_irregular: bool,
}

impl Money {
    pub(super) fn load(
        slice: &mut CellSlice<'_>,
        budget: &mut CellBudget,
    ) -> Result<Self, CellError> {
        let coins = Amount::load_from(slice)?;
        let extra = ExtraCurrencyCollection::load_from(slice)?;
        let (mut currency_count, mut is_irregular) = (0, coins.is_padded);
        if let Some(root) = extra.as_dict().root() {
            check_dictionary(root.as_ref(), 32, budget, &mut |amount| {
                let bytes = amount.load_small_uint(5)?;
                currency_count += 1;
                is_irregular |= bytes == 0 || amount.get_u8(0)? == 0;
                amount.skip_first(u16::from(bytes) * 8, 0)
            })?;
        }
        let coins = coins.value;
        Ok(Self {
            coins,
            extra,
            currency_count,
            is_irregular,
        })
    }
}

/// A message's state or body.
#[derive(Clone)]
pub(super) enum Part<'a> {
    Inline(CellSlice<'a>),
    Reference(Cell),
}

impl Part<'_> {
    pub(super) fn to_cell(&self) -> Result<Cell, CellError> {
        match self {
            Self::Inline(slice) => CellBuilder::build_from(slice),
            Self::Reference(cell) => Ok(cell.clone()),
        }
    }

    pub(super) fn as_slice(&self) -> Result<CellSlice<'_>, CellError> {
        match self {
            Self::Inline(slice) => Ok(*slice),
            Self::Reference(cell) => cell.as_slice(),
        }
    }

    /// The cells that it hangs under the message's root.
    fn children(&self) -> impl Iterator<Item = &DynCell> {
        let (inline, own) = match self {
            Self::Inline(slice) => (Some(slice.references()), None),
            Self::Reference(cell) => (None, Some(cell.as_ref())),
        };
        inline.into_iter().flatten().chain(own)
    }

    fn store(&self, builder: &mut CellBuilder) -> Result<(), CellError> {
        builder.store_bit(matches!(self, Self::Reference(_)))?;
        match self {
            Self::Inline(slice) => builder.store_slice(slice),
            Self::Reference(cell) => builder.store_reference(cell.clone()),
        }
    }
}

/// All of a message after its header.
#[derive(Clone)]
pub(super) struct Content<'a> {
    pub(super) state: Option<Part<'a>>,
    pub(super) body: Part<'a>,
}

impl<'a> Content<'a> {
    pub(super) fn load(
        mut slice: CellSlice<'a>,
        budget: &mut CellBudget,
    ) -> Result<Self, CellError> {
        let state = if !slice.load_bit()? {
            None
        } else if slice.load_bit()? {
            let cell = slice.load_reference_cloned()?;
            let mut state = budget.open(cell.as_ref())?;
            load_state(&mut state)?;
            require(state.is_empty())?;
            Some(Part::Reference(cell))
        } else {
            let start = slice;
            load_state(&mut slice)?;
            Some(Part::Inline(consumed(&start, &slice)))
        };
        let body = if slice.load_bit()? {
            let cell = slice.load_reference_cloned()?;
            budget.open(cell.as_ref())?;
            require(slice.is_empty())?;
            Part::Reference(cell)
        } else {
            Part::Inline(slice)
        };
        Ok(Self { state, body })
    }

    /// The state, if there is one. Fails if its libraries are not a dictionary of libraries.
    pub(super) fn checked_state(&self) -> Result<Option<StateInit>, CellError> {
        let Some(part) = &self.state else {
            return Ok(None);
        };
        let state = load_state(&mut part.as_slice()?)?;
        if let Some(root) = state.libraries.root() {
            let mut read_library =
                |value: &mut CellSlice<'_>| SimpleLib::load_from(value).map(drop);
            check_dictionary(
                root.as_ref(),
                256,
                &mut CellBudget::new(),
                &mut read_library,
            )?;
        }
        Ok(Some(state))
    }

    /// The cells that forwarding is charged for, with all below them.
    pub(super) fn children(&self) -> impl Iterator<Item = &DynCell> {
        self.state
            .iter()
            .chain([&self.body])
            .flat_map(Part::children)
    }

    pub(super) fn store(&self, builder: &mut CellBuilder) -> Result<(), CellError> {
        builder.store_bit(self.state.is_some())?;
        self.state
            .iter()
            .chain([&self.body])
            .try_for_each(|part| part.store(builder))
    }
}

/// What was read between two positions in one cell.
pub(super) fn consumed<'a>(start: &CellSlice<'a>, end: &CellSlice<'a>) -> CellSlice<'a> {
    start.get_prefix(
        start.size_bits() - end.size_bits(),
        start.size_refs() - end.size_refs(),
    )
}

pub(super) fn require(is_well_formed: bool) -> Result<(), CellError> {
    is_well_formed.then_some(()).ok_or(CellError::InvalidData)
}

pub(super) fn append(builder: &mut CellBuilder, value: impl Store) -> Result<(), CellError> {
    value.store_into(builder, Cell::empty_context())
}

pub(super) fn currencies(coins: u128, extra: &ExtraCurrencyCollection) -> CurrencyCollection {
    CurrencyCollection {
        tokens: Tokens::new(coins),
        other: extra.clone(),
    }
}

/// A transaction writes a fee or debt of zero as none.
pub(super) fn unless_zero(coins: u128) -> Option<Tokens> {
    (coins != 0).then_some(Tokens::new(coins))
}
