// Fields that `lazy` passes over without reading them.
struct Row {
    pair: [uint4, coins]
    items: array<uint8>
    optional: coins?
    last: uint8
}

@method_id(101)
fun last(count: int, hasOptional: bool) {
    var items: array<uint8> = [];
    repeat (count) { items.push(1); }
    val row = Row { pair: [3, 1000], items, optional: hasOptional ? 70000 : null, last: 42 };
    val read = lazy Row.fromCell(row.toCell());
    return read.last;
}

struct Counter { step: uint8, limit: uint8, unused: uint8, total: uint8 }

@method_id(102)
fun readInLoops(s: slice) {
    val counter = lazy Counter.fromSlice(s);
    var sum = 0;
    { do { sum += counter.step; } while (sum < counter.limit); }
    repeat (2) { sum += counter.total; }
    return sum;
}

fun main() {}

/**
@testcase | 101 | 0 0 | 42
@testcase | 101 | 200 -1 | 42
@testcase | 102 | x{030A0064} | 212
@testcase | 102 | x{030A00} | exit code 9
*/
