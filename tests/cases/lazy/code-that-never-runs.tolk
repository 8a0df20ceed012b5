// An operand that the types rule out, or that only the compiler looks at, is a use all the same.
import "@stdlib/reflection"

struct (0x01) Item { id: uint8, count: uint8, note: uint8? }

fun Item.one(self) { return true ? 1 : self.note!; }

@method_id(101)
fun fallback(s: slice) {
    val item = lazy Item.fromSlice(s);
    return item.id ?? item.note!;
}

@method_id(102)
fun branch(s: slice) {
    val item = lazy Item.fromSlice(s);
    return true ? item.id : item.note!;
}

@method_id(103)
fun argument(s: slice) {
    val item = lazy Item.fromSlice(s);
    reflect.typeNameOfObject(item);
    return 1;
}

@method_id(104)
fun onlyUse(s: slice) {
    val item = lazy Item.fromSlice(s);
    val known: int? = 5;
    return known ?? item.id;
}

@method_id(105)
fun inAMethod(s: slice) {
    val item = lazy Item.fromSlice(s);
    return item.one();
}

@method_id(106)
fun write(s: slice) {
    var item = lazy Item.fromSlice(s);
    val one = true ? 1 : (item.count = 2);
    return item.toCell().beginParse();
}

fun main() {}

/**
@testcase | 101 | x{0105} | exit code 9
@testcase | 101 | x{0105064_} | 5
@testcase | 102 | x{0105} | exit code 9
@testcase | 102 | x{0105064_} | 5
@testcase | 103 | x{0105} | exit code 9
@testcase | 103 | x{0105064_} | 1
@testcase | 104 | x{} | exit code 63
@testcase | 104 | x{0107} | 5
@testcase | 105 | x{0105} | exit code 9
@testcase | 105 | x{0105064_} | 1
@testcase | 106 | x{0105} | exit code 9
@testcase | 106 | x{0105067F} | x{0105067F}
*/
