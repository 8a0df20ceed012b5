// With a manual policy, a bounced message reaches `onInternalMessage` like any other.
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

global seen: slice

@on_bounced_policy("manual")
fun onInternalMessage(in: InMessage) { seen = in.body; }

@method_id(101)
fun handled(bounced: bool, body: slice) {
    deliver(bounced, body);
    return seen;
}

/**
@testcase | 101 | -1 x{FFFFFFFFCD} | x{FFFFFFFFCD}
*/
