// What the token's minter and wallets both know.

enum TokenError {
    NotAdmin = 100
    NotOwner = 101
    NotOurWallet = 102
    InsufficientBalance = 103
    NotEnoughValue = 104
    UnknownMessage = 0xffff
}

/// The coins that a contract keeps to pay for its storage.
const STORAGE_RESERVE = grams("0.01")

/// The least that a mint or a transfer must carry, so that the credit cannot run out of gas.
const MIN_VALUE = grams("0.03")

/// Asks the minter for new tokens.
struct (0x746b0001) Mint {
    to: address
    amount: coins
}

/// Asks a wallet to move its owner's tokens.
struct (0x746b0002) Transfer {
    to: address
    amount: coins
}

/// Tells a wallet that it has more tokens.
struct (0x746b0003) Credit {
    amount: coins
    /// The owner whose wallet sends it, or `null` if the minter does.
    from: address?
    /// Who gets the coins that are left over.
    refundTo: address
}

/// Carries the coins that are left over.
struct (0x746b0004) Refund {}

struct WalletStorage {
    balance: coins
    owner: address
    minter: address
}

/// Where the wallet of `owner` is, and the state that deploys it.
fun walletOf(owner: address, minter: address, code: cell): AutoDeployAddress {
    val empty = WalletStorage { balance: 0, owner, minter };
    return { stateInit: { code, data: empty.toCell() } };
}

/// Sends all but the reserve. The message bounces if the wallet does not take it.
fun Credit.sendTo(self, wallet: AutoDeployAddress) {
    keepReserve();
    createMessage({ bounce: BounceMode.Only256BitsOfBody, dest: wallet, value: 0, body: self })
        .send(SEND_MODE_CARRY_ALL_BALANCE | SEND_MODE_BOUNCE_ON_ACTION_FAIL);
}

fun keepReserve() {
    reserveGramsOnBalance(STORAGE_RESERVE, RESERVE_MODE_AT_MOST);
}

/// The amount of a `Credit` that has come back.
fun bouncedAmount(body: slice): coins {
    body.skipBouncedPrefix();
    val credit = lazy Credit.fromSlice(body);
    return credit.amount;
}
