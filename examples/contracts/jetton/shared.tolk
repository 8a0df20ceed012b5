// What the jetton's minter and wallets both know. It is a small jetton by TEP-74 and TEP-89, for
// tests: it does not measure its fees as one for real money must.

enum JettonError {
    NotAdmin = 100
    NotOwner = 101
    NotOurWallet = 102
    InsufficientBalance = 103
    NotEnoughValue = 104
    NotBasechain = 105
}

/// The coins that a wallet keeps to pay for its storage.
const WALLET_RESERVE = grams("0.01")

/// What a transfer must carry besides the coins that it forwards.
const TRANSFER_COST = grams("0.03")

/// Moves jettons from a wallet, or from the minter, into a wallet.
struct (0x178d4519) InternalTransfer {
    queryId: uint64
    amount: coins
    from: address?
    excessesTo: address?
    forwardCoins: coins
    forwardPayload: RemainingBitsAndRefs
}

/// Tells the minter that a wallet has destroyed jettons.
struct (0x7bdd97de) BurnNotification {
    queryId: uint64
    amount: coins
    owner: address
    excessesTo: address?
}

struct (0xd53276db) ReturnExcesses {
    queryId: uint64
}

struct Holding {
    balance: coins
    owner: address
    minter: address
}

/// Where the wallet of `owner` is, and the state that deploys it.
fun holderOf(owner: address, minter: address, code: cell): AutoDeployAddress {
    val empty = Holding { balance: 0, owner, minter };
    return { stateInit: { code, data: empty.toCell() } };
}

fun returnExcesses(to: address?, queryId: uint64, mode: int) {
    if (to != null) {
        createMessage({ bounce: BounceMode.NoBounce, dest: to, value: 0, body: ReturnExcesses { queryId } })
            .send(mode | SEND_MODE_IGNORE_ERRORS);
    }
}
