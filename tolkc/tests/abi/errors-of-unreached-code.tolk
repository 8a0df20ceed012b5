// The ABI lists the errors of the functions in the bytecode, whatever becomes of their own code.
type Small = int8
struct Record { first: int8; small: Small }

fun Small.packToBuilder(self, mutate b: builder): void { throw 51; }
fun Small.unpackFromSlice(mutate s: slice): Small { throw 52; }
fun Record.load() { return Record.fromCell(contract.getData(), { throwIfOpcodeDoesNotMatch: 53 }); }
fun ruledOut(): bool { throw 54; }
fun afterFalse(): bool { throw 55; }
fun onBouncedMessage(in: InMessageBounced) { throw 56; }

const CODES = (57, 58)

@on_bounced_policy("manual")
fun onInternalMessage(in: InMessage) {
    val record = lazy Record.load();
    true ? record.first > 0 : ruledOut();
    false && afterFalse();
    if (false) {
        val neverMade = fun() { throw 59 };
        throw 60;
    }
    throw CODES.0;
}
