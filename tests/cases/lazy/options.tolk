// An option that names a local is read with the data, and not where `lazy` stands.
struct (0x01) Item { id: uint8, count: uint8, note: uint8? }
struct (0x02) Stop {}
type Order = Item | Stop
struct Batch { size: uint8, order: Order }

global shared: int

@method_id(101)
fun local(s: slice) {
    var code = 91;
    val item = lazy Item.fromSlice(s, { throwIfOpcodeDoesNotMatch: code });
    code = 92;
    return item.id;
}

@method_id(102)
fun computed(s: slice) {
    var code = 91;
    val item = lazy Item.fromSlice(s, { throwIfOpcodeDoesNotMatch: code + 0 });
    code = 92;
    return item.id;
}

@method_id(103)
fun ofAGlobal(s: slice) {
    shared = 91;
    val item = lazy Item.fromSlice(s, { throwIfOpcodeDoesNotMatch: shared });
    shared = 92;
    return item.id;
}

@method_id(104)
fun narrowed(s: slice) {
    var code: int | slice = 91;
    val item = lazy Item.fromSlice(s, { throwIfOpcodeDoesNotMatch: code });
    code = 92;
    return item.id;
}

@method_id(105)
fun ofATensor(s: slice) {
    var codes = (91, 91);
    val item = lazy Item.fromSlice(s, { throwIfOpcodeDoesNotMatch: codes.1 });
    codes = (92, 93);
    return item.id;
}

@method_id(106)
fun changedInALoop(s: slice, n: int) {
    var code = 91;
    val item = lazy Item.fromSlice(s, { throwIfOpcodeDoesNotMatch: code });
    repeat (n) { code += 1; }
    return item.id;
}

@method_id(107)
fun changedByAnotherOption(s: slice) {
    var code = 91;
    val item = lazy Item.fromSlice(s, { throwIfOpcodeDoesNotMatch: code, assertEndAfterReading: (code = 93) > 0 });
    code = 92;
    return item.id;
}

@method_id(108)
fun whole(s: slice) {
    var options = UnpackOptions {};
    val item = lazy Item.fromSlice(s, options);
    options.throwIfOpcodeDoesNotMatch = 92;
    return item.id;
}

@method_id(109)
fun atTheMatch(s: slice): int {
    var code = 91;
    val batch = lazy Batch.fromSlice(s, { throwIfOpcodeDoesNotMatch: code });
    val size = batch.size;
    code = 92;
    match (batch.order) {
        Item => { return size; }
        Stop => { return 0; }
    }
}

fun main() {}

/**
@testcase | 101 | x{02} | exit code 92
@testcase | 101 | x{0105} | 5
@testcase | 102 | x{02} | exit code 91
@testcase | 103 | x{02} | exit code 91
@testcase | 104 | x{02} | exit code 92
@testcase | 105 | x{02} | exit code 93
@testcase | 106 | x{02} 0 | exit code 91
@testcase | 106 | x{02} 3 | exit code 94
@testcase | 107 | x{02} | exit code 91
@testcase | 108 | x{02} | exit code 92
@testcase | 109 | x{0703} | exit code 92
@testcase | 109 | x{0702} | 0
*/
