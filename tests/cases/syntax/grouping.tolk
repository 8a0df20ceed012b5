struct Box<X> { item: X }

fun first<X, Y>(x: X, _: Y) { return x }
fun apply(f: (int, int) -> int) { return f(7, 2) }
fun applyToPair(f: ((int, int)) -> int) { return f((7, 2)) }

@method_id(101)
fun levels(a: int, b: int) {
    return (a + b * 2, a - b - 1, a + 1 << b, -a ~/ b, a ^/ b * 2, ~a & 12, a <=> b + 9)
}

// `<` opens type arguments only where a list of types and its `>` follow.
@method_id(102)
fun angles(a: int, b: int) {
    val boxed = Box<Box<int>> { item: { item: a } };
    return (a < b >> 1, a < b, b >> 1, first<int, Box<Box<int>>>(b, boxed))
}

@method_id(103)
fun rightToLeft(a: int, maybe: int?) {
    var (x, y) = (0, 0);
    x = y = a;
    return (x + y, a == 1 ? 10 : a == 2 ? 20 : 30, a == 2 ? 5 : maybe ?? 6)
}

// A test for null needs no parentheses beside `&`.
@method_id(104)
fun nullTests(maybe: int?) {
    return (maybe != null & true, maybe !is int, maybe is null)
}

@method_id(105)
fun callables() {
    return (apply(fun(a, b) { return a - b }), applyToPair(fun(pair) { return pair.0 * pair.1 }))
}

@method_id(106)
fun statementsAsArms(a: int) {
    match (a) {
        1 => return 10,
        2 => while (a < 20) { a *= 3 }
        3 => if (a > 0) { a = 30 },
        else => throw 99
    }
    return a
}

fun main() {}

/**
@testcase | 101 | 7 2 | 11 4 32 -3 8 8 -1
@testcase | 102 | 3 4 | 0 -1 2 4
@testcase | 103 | 2 null | 4 20 5
@testcase | 103 | 3 null | 6 30 6
@testcase | 104 | 1 | -1 0 0
@testcase | 104 | null | 0 -1 -1
@testcase | 105 | | 5 14
@testcase | 106 | 1 | 10
@testcase | 106 | 2 | 54
@testcase | 106 | 3 | 30
@testcase | 106 | 4 | exit code 99
*/
