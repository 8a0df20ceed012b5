// Work is done once only while the state that it reads stays the same.
fun stored() { return contract.getData().beginParse().preloadUint(8); }

fun store(x: int) { contract.setData(beginCell().storeUint(x, 8).endCell()); }

@noinline
fun storeAway(x: int) { store(x); }

@method_id(1001)
fun acrossWrites(x: int) {
    store(1);
    val first = stored();
    if (x > 0) { store(2); }
    val second = stored();
    storeAway(3);
    return (first, second, stored());
}

@method_id(1002)
fun acrossTurns(turns: int) {
    store(1);
    var sum = stored();
    repeat (turns) {
        sum += stored();
        store(sum);
    }
    return (sum, stored());
}

@method_id(1003)
fun acrossARollback(x: int) {
    store(1);
    var seen = stored();
    try {
        store(2);
        assert (x > 0) throw 100;
    } catch {
        seen += 10 * stored();
    }
    return (seen, stored());
}

@method_id(1004)
fun sameLookup(key: int) {
    var prices: map<uint8, uint16> = [];
    prices.set(1, 100);
    val before: int = prices.get(key).isFound ? prices.get(key).loadValue() : 0;
    prices.set(2, 200);
    return (before, prices.get(key).isFound);
}

@method_id(1005)
fun forkedBuilder(x: int) {
    val head = beginCell().storeUint(5, 4);
    var left = head;
    var right = head;
    left.storeUint(1, 4);
    right.storeUint(2, 4).storeUint(x, 4);
    return (head.bitsCount(), left.endCell().beginParse(), right.endCell().hash() == right.hash());
}

fun main() {}

/**
@testcase | 1001 | 0 | 1 1 3
@testcase | 1001 | 1 | 1 2 3
@testcase | 1002 | 0 | 1 1
@testcase | 1002 | 3 | 8 8
@testcase | 1003 | 0 | 11 1
@testcase | 1003 | 1 | 1 2
@testcase | 1004 | 1 | 100 -1
@testcase | 1004 | 2 | 0 -1
@testcase | 1005 | 3 | 4 x{51} -1
@testcase | 1005 | 16 | exit code 5
*/
