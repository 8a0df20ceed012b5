// `item!` reads all of `item`, and `toCell` then packs its fields. Only `match` and the methods that
// are expanded look through it.
struct (0x01) Item { id: uint8, count: uint8, note: uint8? }
struct (0x02) Stop {}
type Order = Item | Stop
struct Batch { size: uint8, order: Order }

fun Item.first(self) { return self.id; }
fun Item.packed(self) { return self.toCell().beginParse(); }

@method_id(101)
fun field(s: slice) {
    val item = lazy Item.fromSlice(s);
    return item!.id;
}

@method_id(102)
fun packs(s: slice) {
    var item = lazy Item.fromSlice(s);
    item.id = 9;
    return item!.toCell().beginParse();
}

@method_id(103)
fun writes(s: slice) {
    var item = lazy Item.fromSlice(s);
    item!.id = 9;
    return item.toCell().beginParse();
}

@method_id(104)
fun keepsTheDataForOthers(s: slice) {
    val item = lazy Item.fromSlice(s);
    return (item!.toCell().beginParse(), Item.packed(item));
}

@method_id(105)
fun method(s: slice) {
    val item = lazy Item.fromSlice(s);
    return item!.first();
}

@method_id(106)
fun methodPacksUnreadFields(s: slice) {
    val item = lazy Item.fromSlice(s);
    return item!.packed();
}

@method_id(107)
fun subject(s: slice) {
    val order = lazy Order.fromSlice(s);
    match (order!) {
        Item => { return 1; }
        Stop => { return 2; }
        else => { return -1; }
    }
}

@method_id(108)
fun fieldAsSubject(s: slice) {
    val batch = lazy Batch.fromSlice(s);
    match (batch.order!) {
        Item => { return 1; }
        Stop => { return 2; }
        else => { return -1; }
    }
}

fun main() {}

/**
@testcase | 101 | x{0105} | exit code 9
@testcase | 101 | x{0105067F} | 5
@testcase | 102 | x{0105067F} | x{0109064_}
@testcase | 103 | x{0105} | exit code 9
@testcase | 103 | x{0105067F} | x{0109067F}
@testcase | 104 | x{0105067F} | x{0105064_} x{0105067F}
@testcase | 105 | x{0105} | 5
@testcase | 106 | x{0105067F} | exit code 7
@testcase | 107 | x{01} | 1
@testcase | 107 | x{03} | -1
@testcase | 108 | x{0702} | 2
@testcase | 108 | x{0703} | -1
*/
