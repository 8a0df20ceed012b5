// What the jetton and NFT standards share.

/// A forward payload that fills the rest of its message's cell.
struct (0b0) InlinePayload {
    /// The payload.
    data: RemainingBitsAndRefs
}

/// A forward payload in a cell of its own.
struct (0b1) ReferencedPayload {
    /// The payload.
    data: cell
}

/// What a transfer hands on to the new owner: nothing, a comment, or any message.
type ForwardPayload = InlinePayload | ReferencedPayload

/// Returns the coins that a request did not need.
struct (0xd53276db) Excesses {
    /// That of the request.
    queryId: uint64
}
