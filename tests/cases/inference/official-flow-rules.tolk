// What is known after a test of `x!`, a call of a `never` value, and a partial union.
struct Left { value: int8 }
struct Right { value: int16 }
struct Holder { side: Left | Right | null }

fun positive(n: int): int? { return n > 0 ? n : null; }

@method_id(1001)
fun throughFields(n: int) {
    val holder = Holder { side: n > 0 ? Left { value: 1 } : Right { value: 2 } } as Holder?;
    if (holder!.side! !is Left) {
        __expect_type(holder!.side, "Right");
        return holder!.side.value + 10;
    }
    return holder!.side.value + 20;
}

@method_id(1002)
fun decidedTestNarrowsNothing(n: int) {
    val x = positive(n);
    if (x! is int) {
        __expect_type(x, "int?");
    }
    return x;
}

@method_id(1003)
fun neverValueEndsNoPath(n: int) {
    val fail = fun(): never { throw 77 };
    val x = positive(n);
    if (x == null) {
        fail();
    }
    __expect_type(x, "int?");
    return x;
}

fun (T | bool).kind(self) { return 1; }
fun T.kind(self) { return 2; }

@method_id(1004)
fun methodOfPartialUnion(n: int) { return (positive(n).kind(), (n as int | bool).kind()); }

@method_id(1005)
fun notAsValue(n: int) {
    val isZero = `!_`;
    return isZero(n);
}

fun main() {}

/**
@testcase | 1001 | 1 | 21
@testcase | 1001 | 0 | 12
@testcase | 1002 | 0 | (null)
@testcase | 1003 | 3 | 3
@testcase | 1003 | 0 | exit code 77
@testcase | 1004 | 3 | 2 1
@testcase | 1005 | 0 | -1
@testcase | 1005 | 5 | 0
 */
