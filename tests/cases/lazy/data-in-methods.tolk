// In an expanded method, `self` has the unread data of its `lazy` receiver.
struct (0x01) Item { id: uint8, count: uint8, note: uint8? }

fun Item.rest(self) { return self.forceLoadLazyObject(); }
fun Item.idAndRest(self) { return (self.id, self.rest()); }
fun Item.packed(self) { return self.toCell().beginParse(); }
fun T.tail(self) { return self.forceLoadLazyObject(); }

fun Item.reset(mutate self) {
    self.id = 0;
    return self.rest();
}

fun Item.checked(self): self {
    self.forceLoadLazyObject().assertEnd();
    return self;
}

@method_id(101)
fun forces(s: slice) {
    val item = lazy Item.fromSlice(s);
    return item.rest();
}

@method_id(102)
fun nested(s: slice) {
    val item = lazy Item.fromSlice(s);
    return item.idAndRest();
}

@method_id(103)
fun generic(s: slice) {
    val item = lazy Item.fromSlice(s);
    return item.tail();
}

@method_id(104)
fun mutating(s: slice) {
    var item = lazy Item.fromSlice(s);
    return (item.reset(), item.id);
}

@method_id(105)
fun chained(s: slice) {
    val item = lazy Item.fromSlice(s);
    return item.checked().id;
}

@method_id(106)
fun withoutADot(s: slice) {
    var item = lazy Item.fromSlice(s);
    item.id = 4;
    return (Item.rest(item), Item.packed(item), item.packed());
}

@method_id(107)
fun inAnArm(s: slice) {
    val item = lazy Item.fromSlice(s);
    match (item) {
        Item => { return item.rest(); }
        else => { return s; }
    }
}

fun main() {}

/**
@testcase | 101 | x{0105067F} | x{FF_}
@testcase | 101 | x{0105} | exit code 9
@testcase | 102 | x{0105067F} | 5 x{FF_}
@testcase | 103 | x{0105067F} | x{FF_}
@testcase | 104 | x{0105067F} | x{FF_} 0
@testcase | 105 | x{0105067F} | exit code 9
@testcase | 105 | x{0105064_} | 5
@testcase | 106 | x{0105067F} | x{FF_} x{0104067F} x{0104067F}
@testcase | 107 | x{0105067F} | x{FF_}
@testcase | 107 | x{02} | x{02}
*/
