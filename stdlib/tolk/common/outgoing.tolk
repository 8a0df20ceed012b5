// Sending messages, and reserving the balance that they may not spend.

/// Reserve exactly the amount.
const RESERVE_MODE_EXACT_AMOUNT = 0
/// Reserve all of the balance but the amount.
const RESERVE_MODE_ALL_BUT_AMOUNT = 1
/// Flag: if the balance is too small, reserve what there is instead of failing.
const RESERVE_MODE_AT_MOST = 2
/// Flag: add the balance from before the incoming message to the amount.
const RESERVE_MODE_INCREASE_BY_ORIGINAL_BALANCE = 4
/// Flag: negate the amount first. Valid only with the flag above.
const RESERVE_MODE_NEGATE_AMOUNT = 8
/// Flag: bounce the incoming message if the action fails.
const RESERVE_MODE_BOUNCE_ON_ACTION_FAIL = 16

/// Queues an action that keeps an amount out of the reach of later messages.
fun reserveGramsOnBalance(nanoGrams: coins, reserveMode: int): void
    asm "RAWRESERVE"

/// The older name of `reserveGramsOnBalance`.
@deprecated("call `reserveGramsOnBalance`")
fun reserveToncoinsOnBalance(nanoGrams: coins, reserveMode: int): void
    asm "RAWRESERVE"

/// As `reserveGramsOnBalance`, with extra currencies.
fun reserveExtraCurrenciesOnBalance(nanoGrams: coins, extraAmount: dict, reserveMode: int): void
    asm "RAWRESERVEX"

/// Send the stated value, less the forwarding fee.
const SEND_MODE_REGULAR = 0
/// Flag: pay the forwarding fee from the balance, not from the value.
const SEND_MODE_PAY_FEES_SEPARATELY = 1
/// Flag: skip the message if it cannot be sent.
const SEND_MODE_IGNORE_ERRORS = 2
/// Flag: bounce the incoming message if the action fails.
const SEND_MODE_BOUNCE_ON_ACTION_FAIL = 16
/// Flag: delete the contract if its balance ends at zero.
const SEND_MODE_DESTROY = 32
/// Add what is left of the incoming value to the stated value.
const SEND_MODE_CARRY_ALL_REMAINING_MESSAGE_VALUE = 64
/// Send all of the balance that is not reserved.
const SEND_MODE_CARRY_ALL_BALANCE = 128
/// Flag for `sendAndEstimateFee`: compute the fee and send nothing.
const SEND_MODE_ESTIMATE_FEE_ONLY = 1024

/// Amounts of extra currencies, by currency id.
type ExtraCurrenciesMap = map<int32, varuint32>

/// What comes back when the receiver fails.
enum BounceMode {
    /// Nothing.
    NoBounce
    /// `0xffffffff` and the first 256 bits of the body.
    Only256BitsOfBody
    /// A `RichBounceBody` with the whole body.
    RichBounce
    /// A `RichBounceBody` with the body's first cell, without its references.
    RichBounceOnlyRootCell
}

/// `false` is `BounceMode.NoBounce`, and `true` is `BounceMode.Only256BitsOfBody`.
@deprecated("write a `BounceMode`")
type OldBounceMode = bool

/// The parts of an internal message.
struct CreateMessageOptions<TBody = void> {
    bounce: BounceMode | OldBounceMode
    value: coins | (coins, ExtraCurrenciesMap)
    /// An address, a builder that holds one, a workchain and a hash, or a contract to deploy.
    dest: address | builder | (int8, uint256) | AutoDeployAddress
    /// Any serializable value; leave it out for an empty body.
    body: TBody
}

/// Builds an internal message. A body that is sure to fit goes in the message's own cell; a cell,
/// or a larger body, goes in a reference.
@pure
fun createMessage<TBody>(options: CreateMessageOptions<TBody>): OutMessage
    builtin

/// An external address that carries a topic, for indexers to filter logs by.
struct (0x00) ExtOutLogBucket {
    topic: uint248 | bits248
}

/// The parts of an outgoing external message.
struct CreateExternalLogMessageOptions<TBody = void> {
    /// An external address or none, a builder that holds one, or a topic.
    dest: any_address | builder | ExtOutLogBucket
    /// Any serializable value; leave it out for an empty body.
    body: TBody
}

/// Builds an outgoing external message: a log entry for the world outside the chain.
@pure
fun createExternalLogMessage<TBody>(options: CreateExternalLogMessageOptions<TBody>): OutMessage
    builtin

/// Keeps a body in the message's own cell whatever its size. If it does not fit, building throws 8.
struct UnsafeBodyNoRef<T> {
    forceInline: T
}

/// A message that is ready to send.
struct OutMessage {
    messageCell: cell
}

/// Queues the message, with a sum of `SEND_MODE_` constants.
fun OutMessage.send(self, sendMode: int): void
    asm "SENDRAWMSG"

/// Queues the message, and returns its forwarding fee.
fun OutMessage.sendAndEstimateFee(self, sendMode: int): coins
    asm "SENDMSG"

/// The forwarding fee that sending the message would cost.
@pure
fun OutMessage.estimateFeeWithoutSending(self, sendMode: int): coins
    asm "10 PUSHPOW2" "OR" "SENDMSG"

/// The hash of the message's cell.
@pure
fun OutMessage.hash(self): uint256
    asm "HASHCU"

/// Queues a message that was built by hand.
fun sendRawMessage(msg: cell, mode: int): void
    asm "SENDRAWMSG"

/// Appends a 32-bit opcode.
@pure
@deprecated("build messages with `createMessage`")
fun builder.storeMessageOp(mutate self, op: int): self
    asm(op self) "32 STU"

/// Appends a 64-bit query id.
@pure
@deprecated("build messages with `createMessage`")
fun builder.storeMessageQueryId(mutate self, queryId: int): self
    asm(queryId self) "64 STU"
