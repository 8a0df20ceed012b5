// An operator that cannot hold a constant operand reads the variable, even if its value is known.
// So the variable is used, and its first value is computed. (`x + 1` and `a * x` are no such use.)
@noinline
fun same(x: int) { return x; }

@method_id(101)
fun afterDoWhile(a: int, b: int) {
    var x = a / b;
    do { x = 5; } while (same(0) > 0);
    return same(1) ^ x;
}

@method_id(102)
fun afterTry(a: int, b: int) {
    var x = a / b;
    try { x = 5; same(1); } catch { x = 5; }
    return same(1) ^ x;
}

@method_id(103)
fun afterRepeat(a: int, b: int) {
    var x = a / b;
    repeat (2) { x = 5; }
    return same(1) ^ x;
}

fun main() {}

/**
@testcase | 101 | 1 0 | exit code 4
@testcase | 102 | 1 0 | exit code 4
@testcase | 103 | 1 0 | exit code 4
*/
