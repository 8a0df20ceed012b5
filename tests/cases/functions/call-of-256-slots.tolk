// One instruction passes and returns at most 254 values. This call passes 256, and returns 255.
struct Three { a: int, b: int, c: int }
struct Fifteen { a: Three, b: Three, c: Three, d: Three, e: Three }
struct Sixty { a: Fifteen, b: Fifteen, c: Fifteen, d: Fifteen }
struct Wide { a: Sixty, b: Sixty, c: Sixty, d: Sixty, e: Fifteen }

fun three(n: int): Three { return { a: n, b: n + 1, c: n + 2 }; }

fun fifteen(n: int): Fifteen {
    return { a: three(n), b: three(n + 3), c: three(n + 6), d: three(n + 9), e: three(n + 12) };
}

fun sixty(n: int): Sixty {
    return { a: fifteen(n), b: fifteen(n + 15), c: fifteen(n + 30), d: fifteen(n + 45) };
}

@method_id(1002)
fun divideFirst(wide: Wide, divisor: int): Wide {
    try {
        wide.a.a.a.a /= divisor;
    } catch (code) {
        wide.a.a.a.a = code;
    }
    return wide;
}

@method_id(1001)
fun corners(n: int, divisor: int) {
    val wide: Wide = { a: sixty(n), b: sixty(n + 60), c: sixty(n + 120), d: sixty(n + 180), e: fifteen(n + 240) };
    val back = divideFirst(wide, divisor);
    return (back.a.a.a, back.c.a.a.a, back.e.e.c);
}

fun main() {}

/**
@testcase | 1001 | 1000 10 | 100 1001 1002 1120 1254
@testcase | 1001 | 1000 0 | 4 1001 1002 1120 1254
*/
