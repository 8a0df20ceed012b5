import "royalty"

/// A collection of NFTs, by TEP-62 and TEP-66.
contract NftCollection {
    incomingMessages: GetRoyaltyParams
    outgoingMessages: ReportRoyaltyParams
}

/// What a collection says of itself.
struct CollectionData {
    /// How many items it has made, or -1 if it does not number them in order.
    nextItemIndex: int
    /// Its own metadata.
    content: cell
    /// Who controls it, if anyone does.
    owner: address?
}

/// The count of items, the metadata and the owner.
get fun get_collection_data(): CollectionData { throw 0xffff }

/// Where item number `index` is, or will be.
get fun get_nft_address_by_index(index: int): address { throw 0xffff }

/// The metadata of an item, from the index and the content that the item gives.
get fun get_nft_content(index: int, individualContent: cell): cell { throw 0xffff }

/// The royalty on a sale of any of its items.
get fun royalty_params(): RoyaltyParams { throw 0xffff }
