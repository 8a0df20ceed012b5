// A `match` on a lazy value goes by the prefix, and each arm reads what it uses.
enum Side: uint4 { Buy, Sell }
struct (0x1) Order { side: Side, size: uint8 }
struct (0x2) Cancel { id: uint8 }
type Request = Order | Cancel

struct Left { n: uint3 }
struct Right { n: uint7 }
struct Middle {}
type Two = Left | Right
type Three = Left | Right | Middle

struct Signed { nonce: uint4, request: Request }

@method_id(101)
fun strict(s: slice) {
    val request = lazy Request.fromSlice(s, { throwIfOpcodeDoesNotMatch: 404 });
    return match (request) {
        Order => request.size,
        Cancel => request.id,
    };
}

@method_id(102)
fun withElse(s: slice) {
    match (val request = lazy Request.fromSlice(s)) {
        Order => return 1,
        Cancel => return 2,
        else => return 3,
    }
}

@method_id(103)
fun oneStruct(s: slice): int {
    val cancel = lazy Cancel.fromSlice(s);
    match (cancel) {
        Cancel => return cancel.id,
        else => return -1,
    }
}

@method_id(104)
fun either(s: slice): int {
    val two = lazy Two.fromSlice(s);
    match (two) {
        Left => return two.n,
        Right => return -two.n,
    }
}

@method_id(105)
fun generated(s: slice): int {
    val three = lazy Three.fromSlice(s);
    match (three) {
        Middle => return 100,
        Left => return three.n,
        Right => return three.n,
    }
}

@method_id(106)
fun variantIsPackedWhole(s: slice) {
    var request = lazy Request.fromSlice(s);
    match (request) {
        Order => {
            request.side = Side.Buy;
            return request.toCell().beginParse();
        }
        Cancel => throw 1,
    }
}

@method_id(107)
fun lastField(s: slice): int {
    val signed = lazy Signed.fromSlice(s);
    match (signed.request) {
        Order => return signed.request.size + signed.nonce,
        Cancel => return signed.request.id,
        else => return -1,
    }
}

@method_id(108)
fun lastFieldInABranch(s: slice, n: int): int {
    val signed = lazy Signed.fromSlice(s);
    assert (signed.nonce == 9) throw 1;
    if (n > 0) {
        match (signed.request) {
            Order => return 1,
            Cancel => return 2,
        }
    }
    return 0;
}

fun main() {}

/**
@testcase | 101 | x{1F05} | 5
@testcase | 101 | x{207} | 7
@testcase | 101 | x{3} | exit code 404
@testcase | 101 | x{} | exit code 404
@testcase | 101 | x{20} | exit code 9
@testcase | 102 | x{2} | 2
@testcase | 102 | x{3} | 3
@testcase | 102 | x{} | 3
@testcase | 103 | x{207} | 7
@testcase | 103 | x{107} | -1
@testcase | 104 | x{5} | 5
@testcase | 104 | x{85} | -5
@testcase | 104 | x{} | exit code 63
@testcase | 105 | x{2C_} | 5
@testcase | 105 | x{A_} | 100
@testcase | 105 | x{E_} | exit code 63
@testcase | 106 | x{1105FF} | x{1005}
@testcase | 107 | x{91005} | 14
@testcase | 107 | x{91F05} | exit code 5
@testcase | 107 | x{9207} | 7
@testcase | 107 | x{93} | -1
@testcase | 108 | x{93} 0 | 0
@testcase | 108 | x{93} 1 | exit code 63
*/
