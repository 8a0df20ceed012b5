// The tests find lines by the comments at their ends.

import "@stdlib/gas-payments"
import "@stdlib/tvm-lowlevel"

struct (0x0a000001) Split { total: coins, parts: uint8 }
struct (0x0a000002) PayOut { first: coins, second: coins }
struct (0x0a000003) Payment { amount: coins }
struct (0x0a000004) Spin {}
struct (0x0a000005) Upgrade { code: cell }

type VaultMessage = Split | PayOut | Spin | Upgrade

contract Vault {
    incomingMessages: VaultMessage
    incomingExternal: Split
    outgoingMessages: Payment
}

const TOO_SMALL = 700

fun share(total: int, parts: int) { // share
    return total / parts; // divide
}

@noinline
fun checkedShare(total: int, parts: int) {
    val each = share(total, parts); // call share
    assert (each >= 10) throw TOO_SMALL; // assert
    return each; // after assert
}

fun pay(to: address, amount: coins) {
    val payment = createMessage({ bounce: false, dest: to, value: amount, body: Payment { amount } });
    payment.send(SEND_MODE_REGULAR); // send
}

fun neverCalled(n: int) { // never called
    return n + 1; // never run
}

fun onInternalMessage(in: InMessage) {
    val message = lazy VaultMessage.fromSlice(in.body);
    match (message) {
        Split => {
            val each = checkedShare(message.total, message.parts); // split
            contract.setData(beginCell().storeCoins(each).endCell());
        }
        PayOut => {
            pay(in.senderAddress, message.first);
            pay(in.senderAddress, message.second); // second payment
        }
        Spin => {
            while (true) { // spin
            }
        }
        Upgrade => {
            setTvmRegisterC3(transformSliceToContinuation(message.code.beginParse()));
            afterUpgrade(); // upgrade
        }
        else => {}
    }
}

fun onExternalMessage(body: slice) {
    val message = Split.fromSlice(body);
    checkedShare(message.total, message.parts); // external
    acceptExternalMessage();
}

@method_id(1700)
fun afterUpgrade() {}

get fun shareOf(total: int, parts: int): int {
    return checkedShare(total, parts) + 1; // getter
}

get fun countDown(n: int): int {
    return descend(n);
}

fun descend(n: int): int {
    if (n == 0) {
        throw 701;
    }
    return descend(n - 1) + 1;
}

get fun thirdByte(data: slice): int {
    data.skipBits(8); // first skip
    data.skipBits(8);
    return data.loadUint(8);
}
