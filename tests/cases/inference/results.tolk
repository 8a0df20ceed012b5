// A function without a declared result has the one type of its returns.
fun orNothing(n: int) {
    if (n < 0) { return null }
    return (n, n);
}

fun partly(n: int) {
    if (n < 0) { return (null, 1) }
    return (n, null);
}

fun refuses() { throw 80 }

fun passesOn() { return later() }
fun later() { return grams("1") + 1 }

@method_id(101)
fun signatures() {
    __expect_type(orNothing, "(int) -> (int, int)?");
    __expect_type(partly, "(int) -> (int?, int?)");
    __expect_type(refuses, "() -> never");
    __expect_type(passesOn, "() -> coins");
    return (orNothing(-1) == null, orNothing(2)!.1, partly(-1), partly(3), passesOn());
}

@method_id(102)
fun needsNoReturn(n: int): int {
    if (n > 0) { return n }
    refuses();
}

fun main() {}

/**
@testcase | 101 |   | -1 2 (null) 1 3 (null) 1000000001
@testcase | 102 | 0 | exit code 80
*/
