// Creates jettons, and knows where each owner's wallet is.

import "shared"

contract Minter {
    storage: Supply
    incomingMessages: MinterMessage
    thrownErrors: JettonError
}

struct Supply {
    total: coins
    admin: address
    content: cell
    walletCode: cell
}

/// Asks for new jettons.
struct (0x746b0011) Issue {
    to: address
    amount: coins
}

struct (0x2c76b973) AskWallet {
    queryId: uint64
    owner: address
    includeOwner: bool
}

struct (0xd1735400) TellWallet {
    queryId: uint64
    wallet: address
    owner: Cell<address>?
}

type MinterMessage = Issue | BurnNotification | AskWallet

fun Supply.load() {
    return Supply.fromCell(contract.getData());
}

fun Supply.holder(self, owner: address) {
    return holderOf(owner, contract.getAddress(), self.walletCode);
}

fun onInternalMessage(in: InMessage) {
    val msg = lazy MinterMessage.fromSlice(in.body);
    var supply = Supply.load();
    match (msg) {
        Issue => {
            assert (in.senderAddress == supply.admin) throw JettonError.NotAdmin;
            assert (in.valueCoins >= TRANSFER_COST) throw JettonError.NotEnoughValue;
            supply.total += msg.amount;
            val body = InternalTransfer {
                queryId: 0,
                amount: msg.amount,
                from: null,
                excessesTo: null,
                forwardCoins: 0,
                forwardPayload: createEmptySlice(),
            };
            createMessage({ bounce: BounceMode.NoBounce, dest: supply.holder(msg.to), value: TRANSFER_COST, body })
                .send(SEND_MODE_REGULAR);
        }
        BurnNotification => {
            assert (in.senderAddress == supply.holder(msg.owner).calculateAddress()) throw JettonError.NotOurWallet;
            supply.total -= msg.amount;
            returnExcesses(msg.excessesTo, msg.queryId, SEND_MODE_CARRY_ALL_REMAINING_MESSAGE_VALUE);
        }
        AskWallet => {
            val body = TellWallet {
                queryId: msg.queryId,
                wallet: supply.holder(msg.owner).calculateAddress(),
                owner: msg.includeOwner ? msg.owner.toCell() : null,
            };
            createMessage({ bounce: BounceMode.NoBounce, dest: in.senderAddress, value: 0, body })
                .send(SEND_MODE_CARRY_ALL_REMAINING_MESSAGE_VALUE);
        }
    }
    contract.setData(supply.toCell());
}

get fun get_jetton_data(): (int, bool, address, cell, cell) {
    val supply = Supply.load();
    return (supply.total, true, supply.admin, supply.content, supply.walletCode);
}

get fun get_wallet_address(owner: address): address {
    return Supply.load().holder(owner).calculateAddress();
}
