// What the entry points receive.

/// The parameter of `onInternalMessage`. Each field costs gas only where it is read.
struct InMessage {
    senderAddress: address
    valueCoins: coins
    valueExtra: ExtraCurrenciesMap
    /// The forwarding fee that the sender paid.
    originalForwardFee: coins
    createdLt: uint64
    createdAt: uint32
    body: slice
}

/// The parameter of `onBouncedMessage`. Each field costs gas only where it is read.
struct InMessageBounced {
    senderAddress: address
    valueCoins: coins
    valueExtra: ExtraCurrenciesMap
    /// The forwarding fee that the sender paid.
    originalForwardFee: coins
    createdLt: uint64
    createdAt: uint32
    /// Its form depends on the `BounceMode` that the message was sent with.
    bouncedBody: slice
}

/// The body that comes back under `BounceMode.RichBounce` and `BounceMode.RichBounceOnlyRootCell`.
struct (0xfffffffe) RichBounceBody {
    originalBody: cell
    originalInfo: Cell<RichBounceOriginalMsgInfo>
    /// 0 if the compute phase was skipped, 1 if it failed, 2 if the action phase failed.
    bouncedByPhase: uint8
    exitCode: int32
    /// `null` if the compute phase was skipped.
    computePhase: RichBounceComputePhaseInfo?
}

/// How far the receiver ran before the message bounced.
struct RichBounceComputePhaseInfo {
    gasUsed: uint32
    vmSteps: uint32
}

/// The header of the message that bounced.
struct RichBounceOriginalMsgInfo {
    valueCoins: coins
    valueExtra: ExtraCurrenciesMap
    createdLt: uint64
    createdAt: uint32
}

/// Moves past the `0xffffffff` that starts a bounced body.
@pure
fun slice.skipBouncedPrefix(mutate self): self {
    return self.skipBits(32);
}

/// Reads the four flag bits that start a message's cell.
@pure
@deprecated("declare `onBouncedMessage` to tell bounces apart")
fun slice.loadMessageFlags(mutate self): int
    asm(-> 1 0) "4 LDU"

/// Reads a 32-bit opcode.
@pure
fun slice.loadMessageOp(mutate self): int
    asm(-> 1 0) "32 LDU"

/// Reads a 64-bit query id.
@pure
@deprecated("read messages into structs")
fun slice.loadMessageQueryId(mutate self): int
    asm(-> 1 0) "64 LDU"

/// Moves past a 64-bit query id.
@pure
@deprecated("read messages into structs")
fun slice.skipMessageQueryId(mutate self): self {
    return self.skipBits(64);
}
