// Functions, `asm` functions and lambdas as values. A lambda captures copies.
struct Wide { a: (int, int, int, int, int, int), b: (int, int, int, int, int, int), c: (int, int, int, int, int, int) }

fun twice(f: int -> int, x: int) { return f(f(x)); }

fun square(x: int) { return x * x; }

fun difference(a: int, b: int): int asm "SUB"

@noinline
fun scaler(factor: int, offset: int) {
    return fun(x: int) { return x * factor + offset; };
}

@method_id(101)
fun named(x: int) { return twice(square, x); }

@method_id(102)
fun chosenAtRunTime(wantsMin: bool) {
    val f = wantsMin ? min : difference;
    return f(3, 10);
}

@method_id(103)
fun closures(x: int) { return (100, twice(scaler(x, 1), 2), scaler(2, x)(0)); }

@method_id(104)
fun capturesCopies(x: int) {
    val bump = fun() { return x += 10; };
    x = 500;
    return (bump(), bump(), x);
}

@method_id(105)
fun capturesManySlots(n: int) {
    val wide = Wide { a: (n, 2, 3, 4, 5, 6), b: (1, 2, n, 4, 5, 6), c: (1, 2, 3, 4, 5, n + 1) };
    val read = fun(k: int) { return (wide.a.0 * k, wide.b.2, wide.c.5); };
    return read(10);
}

@method_id(106)
fun throwsThroughAValue(n: int) {
    val check = fun(x: int) { assert (x > 0) throw 66; };
    try { check(n); } catch (code) { return code; }
    return 0;
}

fun main() {}

/**
@testcase | 101 | 3  | 81
@testcase | 102 | 0  | -7
@testcase | 102 | -1 | 3
@testcase | 103 | 4  | 100 37 4
@testcase | 104 | 1  | 11 11 500
@testcase | 105 | 7  | 70 7 8
@testcase | 106 | 0  | 66
@testcase | 106 | 1  | 0
*/
