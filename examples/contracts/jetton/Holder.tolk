// The jetton wallet: it holds one owner's jettons.

import "shared"

contract Holder {
    storage: Holding
    incomingMessages: HolderMessage
    thrownErrors: JettonError
}

struct (0x0f8a7ea5) AskTransfer {
    queryId: uint64
    amount: coins
    to: address
    excessesTo: address?
    customPayload: cell?
    forwardCoins: coins
    forwardPayload: RemainingBitsAndRefs
}

struct (0x595f07bc) AskBurn {
    queryId: uint64
    amount: coins
    excessesTo: address?
    customPayload: cell?
}

struct (0x7362d09c) Notify {
    queryId: uint64
    amount: coins
    from: address?
    forwardPayload: RemainingBitsAndRefs
}

/// How both of the messages that can bounce begin.
struct Undone {
    opcode: uint32
    queryId: uint64
    amount: coins
}

type HolderMessage = AskTransfer | AskBurn | InternalTransfer

fun Holding.load() {
    return Holding.fromCell(contract.getData());
}

fun Holding.peer(self, owner: address) {
    return holderOf(owner, self.minter, contract.getCode());
}

fun Holding.spend(mutate self, sender: address, amount: coins) {
    assert (sender == self.owner) throw JettonError.NotOwner;
    assert (amount <= self.balance) throw JettonError.InsufficientBalance;
    self.balance -= amount;
}

const PASS_ON = SEND_MODE_CARRY_ALL_REMAINING_MESSAGE_VALUE | SEND_MODE_BOUNCE_ON_ACTION_FAIL

fun onInternalMessage(in: InMessage) {
    val msg = lazy HolderMessage.fromSlice(in.body);
    var holding = Holding.load();
    match (msg) {
        AskTransfer => {
            assert (msg.to.getWorkchain() == BASECHAIN) throw JettonError.NotBasechain;
            assert (in.valueCoins >= TRANSFER_COST + msg.forwardCoins) throw JettonError.NotEnoughValue;
            holding.spend(in.senderAddress, msg.amount);
            val body = InternalTransfer {
                queryId: msg.queryId,
                amount: msg.amount,
                from: holding.owner,
                excessesTo: msg.excessesTo,
                forwardCoins: msg.forwardCoins,
                forwardPayload: msg.forwardPayload,
            };
            createMessage({ bounce: BounceMode.Only256BitsOfBody, dest: holding.peer(msg.to), value: 0, body })
                .send(PASS_ON);
        }
        AskBurn => {
            holding.spend(in.senderAddress, msg.amount);
            val body = BurnNotification {
                queryId: msg.queryId,
                amount: msg.amount,
                owner: holding.owner,
                excessesTo: msg.excessesTo,
            };
            createMessage({ bounce: BounceMode.Only256BitsOfBody, dest: holding.minter, value: 0, body })
                .send(PASS_ON);
        }
        InternalTransfer => {
            val sender = msg.from == null ? holding.minter : holding.peer(msg.from).calculateAddress();
            assert (in.senderAddress == sender) throw JettonError.NotOurWallet;
            holding.balance += msg.amount;
            reserveGramsOnBalance(WALLET_RESERVE, RESERVE_MODE_AT_MOST);
            if (msg.forwardCoins > 0) {
                val body = Notify {
                    queryId: msg.queryId,
                    amount: msg.amount,
                    from: msg.from,
                    forwardPayload: msg.forwardPayload,
                };
                createMessage({ bounce: BounceMode.NoBounce, dest: holding.owner, value: msg.forwardCoins, body })
                    .send(SEND_MODE_PAY_FEES_SEPARATELY | SEND_MODE_BOUNCE_ON_ACTION_FAIL);
            }
            returnExcesses(msg.excessesTo, msg.queryId, SEND_MODE_CARRY_ALL_BALANCE);
        }
    }
    contract.setData(holding.toCell());
}

fun onBouncedMessage(in: InMessageBounced) {
    in.bouncedBody.skipBouncedPrefix();
    val undone = lazy Undone.fromSlice(in.bouncedBody);
    var holding = Holding.load();
    holding.balance += undone.amount;
    contract.setData(holding.toCell());
}

get fun get_wallet_data(): (coins, address, address, cell) {
    val holding = Holding.load();
    return (holding.balance, holding.owner, holding.minter, contract.getCode());
}
