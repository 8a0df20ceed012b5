// TEP-66. A collection has it, and so does an item that is in no collection.

/// Asks, from another contract, for the royalty on a sale.
struct (0x693d3950) GetRoyaltyParams {
    /// Any number. The answer repeats it.
    queryId: uint64 = 0
}

/// The answer on the royalty on a sale.
struct (0xa8cb00ad) ReportRoyaltyParams {
    /// That of the request.
    queryId: uint64
    /// The royalty.
    params: RoyaltyParams
}

/// The share of a sale's price that goes to the author.
struct RoyaltyParams {
    /// The share is this over the denominator.
    numerator: uint16
    /// What the numerator is divided by.
    denominator: uint16
    /// Who gets it.
    destination: address?
}
