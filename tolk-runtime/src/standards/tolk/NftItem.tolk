import "common"
import "royalty"

/// One NFT, by TEP-62 and TEP-66.
contract NftItem {
    incomingMessages: NftTransfer | GetStaticData | GetRoyaltyParams
    outgoingMessages: OwnershipAssigned | ReportStaticData | ReportRoyaltyParams | Excesses
}

/// Asks an item to change its owner.
struct (0x5fcc3d14) NftTransfer {
    /// Any number. The notification and the excesses repeat it.
    queryId: uint64 = 0
    /// Who gets the item.
    newOwner: address
    /// Who gets the coins that are left over.
    responseDestination: address?
    /// For items that ask for more than the standard does.
    customPayload: cell? = null
    /// The coins that go to the new owner with a notification. With none, there is no notification.
    forwardAmount: coins = 1
    /// What the notification carries.
    forwardPayload: ForwardPayload
}

/// Tells an owner that an item came. Anyone can send one: it counts only from the item itself.
struct (0x05138d91) OwnershipAssigned {
    /// That of the transfer.
    queryId: uint64
    /// Who had the item.
    prevOwner: address?
    /// That of the transfer.
    forwardPayload: ForwardPayload
}

/// Asks an item, from another contract, which one it is.
struct (0x2fcb26a2) GetStaticData {
    /// Any number. The answer repeats it.
    queryId: uint64 = 0
}

/// An item's answer on which one it is.
struct (0x8b771735) ReportStaticData {
    /// That of the request.
    queryId: uint64
    /// Its number in its collection.
    index: uint256
    /// Its collection, if it has one.
    collection: address?
}

/// What an item says of itself. It is in the collection only if that gives its address for its index.
struct NftData {
    /// Whether it has its owner and content yet.
    isInitialized: bool
    /// Its number in its collection.
    index: int
    /// Its collection, if it has one.
    collection: address?
    /// Who may transfer it.
    owner: address?
    /// What the collection makes its metadata from; the metadata itself if it has no collection.
    content: cell?
}

/// The owner, the collection and the content.
get fun get_nft_data(): NftData { throw 0xffff }

/// The royalty on a sale. Only an item that is in no collection has this getter.
get fun royalty_params(): RoyaltyParams { throw 0xffff }
