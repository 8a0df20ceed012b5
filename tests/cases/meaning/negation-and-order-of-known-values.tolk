// `!` folds any constant but zero to false, and is taken to give a flag. Signs can decide `<=>`.
fun forged(x: int) { return x as unknown as bool; }

@method_id(1001)
fun ofConstants() {
    var computed = forged(1 & 1);
    return (!forged(1), !computed, forged(1 + 1) == false, ~(1 & 1));
}

@method_id(1002)
fun ofAVariable(x: int) { return !forged(x); }

@method_id(1003)
fun neverPositive(a: int, b: int) {
    val x = 1 / a;
    val t = !(b > 0);
    if ((t as int) > 0) { return x; }
    return 3;
}

@method_id(1004)
fun orderBySigns(a: int) {
    val x = 1 / a;
    var p = 2;
    if (a < 1) { p = 3; }
    if ((p <=> -1) > 4) { return x; }
    return 3;
}

fun main() {}

/**
@testcase | 1001 | | 0 0 0 -2
@testcase | 1002 | 1 | -2
@testcase | 1003 | 0 0 | 3
@testcase | 1004 | 0 | 3
*/
