// An expanded method that never reads `self` is no use of its receiver, and does not move the read.
struct (0x01) Item { id: uint8, count: uint8, note: uint8? }
struct (0x02) Stop {}
type Order = Item | Stop

fun Item.fee(self) { return 7; }
fun Item.doubleFee(self) { return self.fee() * 2; }
fun Order.limit(self) { return 9; }
fun Item.touch(mutate self) { return 7; }

@noinline
fun Item.calledFee(self) { return 7; }

@method_id(101)
fun alone(s: slice) {
    val item = lazy Item.fromSlice(s);
    return item.fee();
}

@method_id(102)
fun beforeTheRead(s: slice): int {
    val item = lazy Item.fromSlice(s);
    if (s.isEmpty()) { return item.doubleFee(); }
    return item.id;
}

@method_id(103)
fun inAnArm(s: slice): int {
    val order = lazy Order.fromSlice(s);
    match (order) {
        Item => {
            if (s.remainingBitsCount() < 16) { return order.fee(); }
            return order.id;
        }
        Stop => { return 0; }
    }
}

@method_id(104)
fun ofAUnion(s: slice): int {
    val order = lazy Order.fromSlice(s);
    val limit = order.limit();
    match (order) {
        Item => { return order.id + limit; }
        Stop => { return limit; }
    }
}

@method_id(105)
fun beforeAMatch(s: slice): int {
    val item = lazy Item.fromSlice(s);
    val fee = item.fee();
    match (item) {
        Item => { return item.id + fee; }
        else => { return -1; }
    }
}

@method_id(106)
fun notExpanded(s: slice) {
    val item = lazy Item.fromSlice(s);
    return item.calledFee();
}

@method_id(107)
fun mutating(s: slice) {
    var item = lazy Item.fromSlice(s);
    return item.touch();
}

@method_id(108)
fun withoutADot(s: slice) {
    val item = lazy Item.fromSlice(s);
    return Item.fee(item);
}

fun main() {}

/**
@testcase | 101 | x{} | 7
@testcase | 102 | x{} | 14
@testcase | 102 | x{01} | exit code 9
@testcase | 102 | x{0105} | 5
@testcase | 103 | x{01} | 7
@testcase | 103 | x{0105} | 5
@testcase | 104 | x{0105} | 14
@testcase | 104 | x{02} | 9
@testcase | 104 | x{03} | exit code 63
@testcase | 105 | x{0105} | 12
@testcase | 105 | x{02} | -1
@testcase | 106 | x{0105} | exit code 9
@testcase | 107 | x{0105} | exit code 9
@testcase | 108 | x{0105} | exit code 9
*/
