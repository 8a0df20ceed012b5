import "common"

/// Holds one owner's balance of one jetton, by TEP-74.
contract JettonWallet {
    incomingMessages: JettonTransfer | JettonBurn
    outgoingMessages: TransferNotification | Excesses
}

/// Asks an owner's own jetton wallet to move jettons.
struct (0x0f8a7ea5) JettonTransfer {
    /// Any number. The notification and the excesses repeat it.
    queryId: uint64 = 0
    /// How many jettons, in their smallest units.
    amount: coins
    /// The new owner, and not that owner's jetton wallet.
    destination: address
    /// Who gets the coins that are left over.
    responseDestination: address?
    /// For jettons that ask for more than the standard does.
    customPayload: cell? = null
    /// The coins that go to the new owner with a notification. With none, there is no notification.
    forwardTonAmount: coins = 1
    /// What the notification carries.
    forwardPayload: ForwardPayload
}

/// Asks an owner's own jetton wallet to destroy jettons.
struct (0x595f07bc) JettonBurn {
    /// Any number. The excesses repeat it.
    queryId: uint64 = 0
    /// How many jettons, in their smallest units.
    amount: coins
    /// Who gets the coins that are left over.
    responseDestination: address?
    /// For jettons that ask for more than the standard does.
    customPayload: cell? = null
}

/// Tells an owner that jettons came. Anyone can send one: it counts only from the owner's own
/// jetton wallet.
struct (0x7362d09c) TransferNotification {
    /// That of the transfer.
    queryId: uint64
    /// How many jettons, in their smallest units.
    amount: coins
    /// Their last owner. Newly minted jettons may have none.
    sender: address?
    /// That of the transfer.
    forwardPayload: ForwardPayload
}

/// What a jetton wallet says of itself. A forged one can say anything.
struct JettonWalletData {
    /// How many jettons it holds, in their smallest units.
    balance: coins
    /// Who may spend them.
    owner: address
    /// The jetton's minter.
    minter: address
    /// The code of the jetton's wallets.
    walletCode: cell
}

/// The balance, and whose it is.
get fun get_wallet_data(): JettonWalletData { throw 0xffff }
