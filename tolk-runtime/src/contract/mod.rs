//! The traits of a contract handle, and the messages and getters that a handle makes.

mod currencies;
mod embedded;
mod envelope;
mod error;
mod getter;
mod handle;
mod interface;
mod message;
mod recording;
mod serializer;
mod shard;

pub(crate) use currencies::extra_amount;
#[cfg(feature = "sandbox")]
pub(crate) use currencies::set_extra_amount;
pub use embedded::Exports;
pub(crate) use embedded::decoded;
pub(crate) use envelope::InitialState;
#[cfg(feature = "wallet")]
pub(crate) use envelope::address_hash;
pub use error::ChainError;
pub use getter::{Call, Getter, Runnable};
pub use handle::Handle;
pub use interface::{Interface, MessageKind};
pub use message::{ExternalMessage, Message, SendMode};
pub(crate) use recording::Recording;
pub use serializer::CustomSerializer;

use tycho_types::boc::Boc;

use crate::{Address, Cell, Pack, Result};

/// A handle to one contract at one address. `tolk!` implements it for each contract.
///
/// A handle does no I/O. It makes [`Message`]s and [`Getter`]s, which a sandbox, an
/// [`Account`](crate::Account) or a network client then runs.
pub trait Contract: Sized {
    /// The contract's persistent data.
    type Storage;

    /// The contract's ABI, as JSON.
    const ABI: &'static str;

    #[doc(hidden)]
    fn interface() -> &'static Interface;

    #[doc(hidden)]
    fn from_handle(handle: Handle) -> Self;

    #[doc(hidden)]
    fn handle(&self) -> &Handle;

    /// A handle to a contract that is already at `address`.
    fn at(address: Address) -> Self {
        Self::from_handle(Handle::at(Self::interface(), address))
    }

    /// The contract's address.
    fn address(&self) -> Address {
        self.handle().address
    }

    /// An internal message to this contract. Give it a [`value`](Message::value) to pay for gas.
    ///
    /// Fails if `body` does not fit its cell.
    fn message<B: Pack>(&self, body: B) -> Result<Message>
    where
        Self: Accepts<B>,
    {
        Contract::message_ref(self, &body)
    }

    /// Like [`message`](Self::message), for a body that is borrowed.
    fn message_ref<B: Pack>(&self, body: &B) -> Result<Message>
    where
        Self: Accepts<B>,
    {
        Ok(Message::to_contract(self.handle()).body(body.to_cell()?))
    }

    /// An external message to this contract.
    ///
    /// Fails if `body` does not fit its cell.
    fn external<B: Pack>(&self, body: B) -> Result<ExternalMessage>
    where
        Self: AcceptsExternal<B>,
    {
        Contract::external_ref(self, &body)
    }

    /// Like [`external`](Self::external), for a body that is borrowed.
    fn external_ref<B: Pack>(&self, body: &B) -> Result<ExternalMessage>
    where
        Self: AcceptsExternal<B>,
    {
        Ok(ExternalMessage::to_contract(self.handle(), body.to_cell()?))
    }
}

/// A contract whose code is known, so that it can be deployed.
pub trait Deployable: Contract {
    /// The data that the contract starts with: its `storageAtDeployment`, or else its `storage`.
    type InitialStorage;

    /// The contract's code, as a BoC.
    const CODE: &'static [u8];

    /// The hash of the code's root cell.
    const CODE_HASH: [u8; 32];

    /// The contract's code.
    fn code() -> Cell {
        Boc::decode(Self::CODE).expect("`tolk!` embeds only a BoC that it has decoded")
    }

    /// A handle to the basechain contract that starts with `storage`. Its first message deploys it.
    fn from_storage(storage: &Self::InitialStorage) -> Result<Self>
    where
        Self::InitialStorage: Pack,
    {
        Ok(Self::from_data(storage.to_cell()?))
    }

    /// A handle to the basechain contract that starts with `data`. Its first message deploys it.
    fn from_data(data: Cell) -> Self {
        let state = InitialState::new(Self::code(), data);
        Self::from_handle(Handle::deploying(Self::interface(), state))
    }

    /// The same contract in another workchain: -1 is the masterchain.
    fn in_workchain(self, workchain: i8) -> Self {
        let mut handle = self.handle().clone();
        handle.address.workchain = workchain;
        Self::from_handle(handle)
    }

    /// The same contract, known to be on the chain, so that its messages leave out its code and
    /// data. A sandbox or a wallet finds that out by itself; [`Message::to_cell`] cannot.
    fn already_deployed(self) -> Self {
        Self::at(self.address())
    }

    /// The same contract in the shard of `neighbour`, as Tolk's `toShard` places it: the first
    /// `prefix_length` bits of its address are the neighbour's. The network allows up to 8.
    ///
    /// Fails for a length above 31, and for a handle made by [`at`](Contract::at).
    ///
    /// ```
    /// use tolk_runtime::prelude::*;
    ///
    /// tolk! {
    ///     contract Purse { storage: Storage }
    ///     struct Storage { owner: address }
    ///     fun onInternalMessage(in: InMessage) {}
    /// }
    ///
    /// # fn main() -> tolk_runtime::Result<()> {
    /// let owner = Address::new(0, [0xab; 32]);
    /// let purse = Purse::from_storage(&Storage { owner })?.close_to(owner, 8)?;
    /// assert_eq!(purse.address().hash[0], 0xab);
    /// # Ok(())
    /// # }
    /// ```
    fn close_to(&self, neighbour: Address, prefix_length: u8) -> Result<Self> {
        let mut handle = self.handle().clone();
        let (address, state) = (&mut handle.address, &mut handle.initial_state);
        shard::move_close_to(address, state, neighbour, prefix_length)?;
        Ok(Self::from_handle(handle))
    }

    /// A message with an empty body that deploys the contract.
    ///
    /// Fails for a handle made by [`at`](Contract::at), which does not know the first data.
    fn deploy(&self) -> Result<Message, ChainError> {
        let handle = self.handle();
        match handle.initial_state {
            Some(_) => Ok(Message::to_contract(handle)),
            None => Err(ChainError::NoInitialState {
                address: handle.address,
            }),
        }
    }
}

/// The contract takes `B` as the body of an internal message.
#[diagnostic::on_unimplemented(
    message = "the contract `{Self}` does not take the message `{B}`",
    label = "not one of its `incomingMessages`",
    note = "list it in `incomingMessages`, or send any cell with `Message::new(address).body(cell)`"
)]
pub trait Accepts<B>: Contract {}

/// The contract takes `B` as the body of an external message.
#[diagnostic::on_unimplemented(
    message = "the contract `{Self}` does not take the external message `{B}`",
    label = "not one of its `incomingExternal` messages",
    note = "list it in `incomingExternal`, or send any cell with `ExternalMessage::new(address, cell)`"
)]
pub trait AcceptsExternal<B>: Contract {}
