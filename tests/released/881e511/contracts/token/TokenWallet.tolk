// Holds one owner's tokens.

import "shared"

contract TokenWallet {
    storage: WalletStorage
    incomingMessages: WalletMessage
    thrownErrors: TokenError
}

type WalletMessage = Transfer | Credit

fun WalletStorage.load() {
    return WalletStorage.fromCell(contract.getData());
}

fun WalletStorage.peer(self, owner: address) {
    return walletOf(owner, self.minter, contract.getCode());
}

fun onInternalMessage(in: InMessage) {
    val msg = lazy WalletMessage.fromSlice(in.body);
    var storage = WalletStorage.load();
    match (msg) {
        Transfer => {
            assert (in.senderAddress == storage.owner) throw TokenError.NotOwner;
            assert (msg.amount <= storage.balance) throw TokenError.InsufficientBalance;
            assert (in.valueCoins >= MIN_VALUE) throw TokenError.NotEnoughValue;
            storage.balance -= msg.amount;

            val credit = Credit { amount: msg.amount, from: storage.owner, refundTo: storage.owner };
            credit.sendTo(storage.peer(msg.to));
        }
        Credit => {
            val sender = msg.from == null ? storage.minter : storage.peer(msg.from).calculateAddress();
            assert (in.senderAddress == sender) throw TokenError.NotOurWallet;
            storage.balance += msg.amount;

            keepReserve();
            createMessage({ bounce: BounceMode.NoBounce, dest: msg.refundTo, value: 0, body: Refund {} })
                .send(SEND_MODE_CARRY_ALL_BALANCE | SEND_MODE_IGNORE_ERRORS);
        }
        else => {
            assert (in.body.isEmpty()) throw TokenError.UnknownMessage;
        }
    }
    contract.setData(storage.toCell());
}

fun onBouncedMessage(in: InMessageBounced) {
    var storage = WalletStorage.load();
    storage.balance += bouncedAmount(in.bouncedBody);
    contract.setData(storage.toCell());
}

/// How many tokens the owner has.
get fun balance(): coins {
    return WalletStorage.load().balance;
}
