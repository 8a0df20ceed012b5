/// The contract that stands for a jetton and knows its wallets, by TEP-74 and TEP-89. They call
/// it the jetton master.
contract JettonMinter {
    incomingMessages: ProvideWalletAddress
    outgoingMessages: TakeWalletAddress
}

/// Asks a minter, from another contract, where an owner's jetton wallet is.
struct (0x2c76b973) ProvideWalletAddress {
    /// Any number. The answer repeats it.
    queryId: uint64 = 0
    /// Whose wallet.
    ownerAddress: address
    /// Whether the answer names the owner too.
    includeAddress: bool = false
}

/// A minter's answer on where a jetton wallet is.
struct (0xd1735400) TakeWalletAddress {
    /// That of the request.
    queryId: uint64
    /// The jetton wallet, if that owner can have one.
    walletAddress: address?
    /// The owner, if the request asked for it.
    ownerAddress: Cell<address>?
}

/// What a minter says of its jetton.
struct JettonData {
    /// How many jettons there are, in their smallest units.
    totalSupply: int
    /// Whether there can be more.
    mintable: bool
    /// Who controls the jetton, if anyone does.
    admin: address?
    /// Its metadata.
    content: cell
    /// The code of its wallets.
    walletCode: cell
}

/// The supply, the admin and the metadata.
get fun get_jetton_data(): JettonData { throw 0xffff }

/// Where the jetton wallet of `owner` is, or will be.
get fun get_wallet_address(owner: address): address { throw 0xffff }
