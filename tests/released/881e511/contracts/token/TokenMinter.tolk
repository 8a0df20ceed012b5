// Creates tokens, and knows where each owner's wallet is.

import "shared"

contract TokenMinter {
    storage: MinterStorage
    incomingMessages: Mint
    thrownErrors: TokenError
}

struct MinterStorage {
    supply: coins
    admin: address
    walletCode: cell
}

fun MinterStorage.load() {
    return MinterStorage.fromCell(contract.getData());
}

fun onInternalMessage(in: InMessage) {
    val msg = lazy Mint.fromSlice(in.body);
    match (msg) {
        Mint => {
            var storage = MinterStorage.load();
            assert (in.senderAddress == storage.admin) throw TokenError.NotAdmin;
            assert (in.valueCoins >= MIN_VALUE) throw TokenError.NotEnoughValue;
            storage.supply += msg.amount;
            contract.setData(storage.toCell());

            val credit = Credit { amount: msg.amount, from: null, refundTo: storage.admin };
            credit.sendTo(walletOf(msg.to, contract.getAddress(), storage.walletCode));
        }
        else => {
            assert (in.body.isEmpty()) throw TokenError.UnknownMessage;
        }
    }
}

fun onBouncedMessage(in: InMessageBounced) {
    var storage = MinterStorage.load();
    storage.supply -= bouncedAmount(in.bouncedBody);
    contract.setData(storage.toCell());
}

/// How many tokens there are.
get fun totalSupply(): coins {
    return MinterStorage.load().supply;
}

/// Where the wallet of `owner` is, or will be.
get fun walletAddress(owner: address): address {
    val storage = MinterStorage.load();
    return walletOf(owner, contract.getAddress(), storage.walletCode).calculateAddress();
}
