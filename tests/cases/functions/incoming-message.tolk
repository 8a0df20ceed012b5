// The fields of `in`, and the way of a bounced message to its own handler.
const SENDER = address("0:3333333333333333333333333333333333333333333333333333333333333333")

fun parameters(): tuple asm "0 PUSHINT GETGLOBVAR"
fun setParameters(all: tuple): void asm "0 PUSHINT SETGLOBVAR"
fun run(body: slice): void asm "0 PREPAREDICT" "2 0 CALLXARGS"

// Describes a message as a transaction would, and runs the handler.
fun deliver(bounced: bool, body: slice) {
    var extra: ExtraCurrenciesMap = [];
    extra.set(1, 44);
    var all = parameters();
    while (all.size() < 18) { all.push(null); }
    all.set([true, bounced, SENDER, 0, 1000, 2000, 3000, 4000, extra, null] as tuple, 17);
    setParameters(all);
    run(body);
}

global seen: tuple

fun onInternalMessage(in: InMessage) {
    val first = in.body.loadUint(8);
    seen = [
        in.senderAddress == SENDER, in.valueCoins, in.valueExtra.mustGet(1),
        in.createdLt, in.createdAt, first, in.body,
    ];
}

fun onBouncedMessage(in: InMessageBounced) {
    in.bouncedBody.skipBouncedPrefix();
    seen = [in.valueCoins, in.bouncedBody];
}

@method_id(101)
fun handled(bounced: bool, body: slice) {
    deliver(bounced, body);
    return seen;
}

/**
@testcase | 101 | 0 x{07AB}        | [ -1 4000 44 1000 2000 7 x{AB} ]
@testcase | 101 | -1 x{FFFFFFFFCD} | [ 4000 x{CD} ]
*/
