//! TON's standards, for contracts that others wrote: jettons, NFTs, metadata and comments; and
//! the [`Deposits`] that come by them.
//!
//! The handles and messages are Tolk interfaces bound by [`tolk!`](crate::tolk), so they work as
//! your own contracts' do, on the sandbox and on the network.
//!
//! ```
//! use tolk_runtime::prelude::*;
//! use tolk_runtime::standards::ForwardPayload;
//! use tolk_runtime::standards::jetton::{JettonMinter, JettonTransfer, JettonWallet};
//!
//! /// The message with which `from` pays `to` in a jetton.
//! fn pay(
//!     minter: &Account,
//!     from: Address,
//!     to: Address,
//!     amount: Coins,
//! ) -> Result<Message, ChainError> {
//!     let own_wallet = minter.get(JettonMinter::at(minter.address()).get_wallet_address(from))?;
//!     let transfer = JettonTransfer::new(amount, to, Some(from), ForwardPayload::comment("rent")?);
//!     Ok(JettonWallet::at(own_wallet).message(transfer)?.value("0.05".parse()?))
//! }
//! ```

mod bindings;
mod comment;
mod deposits;
mod metadata;

pub use bindings::{Excesses, ForwardPayload, InlinePayload, ReferencedPayload};
pub use comment::Comment;
pub use deposits::{Asset, Deposit, Deposits};
pub use metadata::Metadata;

/// Fungible tokens, by TEP-74 and TEP-89.
///
/// A jetton has one minter, and a wallet for each owner. An owner sends a
/// [`JettonTransfer`](jetton::JettonTransfer) to its own wallet, which credits the wallet of the
/// new owner. Ask the minter where a wallet is, and never believe a wallet about itself.
pub mod jetton {
    pub use super::bindings::{
        JettonBurn, JettonData, JettonMinter, JettonTransfer, JettonWallet, JettonWalletData,
        ProvideWalletAddress, TakeWalletAddress, TransferNotification,
    };
}

/// Non-fungible tokens, by TEP-62 and TEP-66.
///
/// Each item is a contract. For its [`Metadata`], give the index and the content from
/// `get_nft_data` to its collection's `get_nft_content`.
///
/// ```
/// use tolk_runtime::chain::Chain;
/// use tolk_runtime::prelude::*;
/// use tolk_runtime::standards::nft::{NftCollection, NftItem};
///
/// /// Who owns `item`, if it is in `collection`. Any item can claim to be, so the collection is asked.
/// async fn owner_of(
///     chain: &impl Chain,
///     collection: &NftCollection,
///     item: Address,
/// ) -> Result<Option<Address>, ChainError> {
///     let data = chain.get(NftItem::at(item).get_nft_data()).await?;
///     let genuine = chain.get(collection.get_nft_address_by_index(data.index)).await?;
///     Ok(data.owner.filter(|_| genuine == item))
/// }
/// ```
pub mod nft {
    pub use super::bindings::{
        CollectionData, GetRoyaltyParams, GetStaticData, NftCollection, NftData, NftItem,
        NftTransfer, OwnershipAssigned, ReportRoyaltyParams, ReportStaticData, RoyaltyParams,
    };
}
