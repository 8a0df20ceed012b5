// Functions with several returns are inlined, and those that stay calls pass fewer slots.
struct Wide { a: int, b: int, c: int, d: int, e: int }

fun classify(x: int): int? {
    if (x < 0) { return null; }
    if (x > 100) {
        if (x > 1000) { return 3; }
        return 2;
    }
    return 1;
}

fun firstDivisor(n: int) {
    var d = 2;
    while (d * d <= n) {
        if (n % d == 0) { return d; }
        d += 1;
    }
    return n;
}

@noinline
fun Wide.grow(mutate self, by: int): (int, bool) {
    if (by == 0) { return (self.a, true); }
    self.c += by;
    return (self.a, true);
}

@noinline
fun Wide.exchange(mutate self, really: bool) {
    if (really) { (self.a, self.e) = (self.e, self.a); }
}

@noinline
fun guarded(x: int, y: int) {
    try { return x / y; } catch (code) { return code; }
}

fun applyToItself(f: unknown, n: int): int {
    return n == 0 ? 0 : 1 + (f as (unknown, int) -> int)(f, n - 1);
}

@method_id(1001)
fun threaded(x: int) {
    val class = classify(x);
    if (class == null) { return -1; }
    return match (class) { 1 => x, 2 => x * 2, else => x * 3 };
}

@method_id(1002)
fun returnsFromALoop(n: int) { return (firstDivisor(n), n); }

@method_id(1003)
fun narrowed(by: int, really: bool) {
    var wide = Wide { a: by + 1, b: 2, c: 3, d: 4, e: 5 };
    val (first, flag) = wide.grow(by);
    wide.exchange(really);
    return (wide, first, flag);
}

@method_id(1004)
fun callerOutlivesACatch(x: int, y: int) { return (x, guarded(x, y), y); }

@method_id(1005)
fun selfApplied(n: int) { return applyToItself(applyToItself, n); }

fun main() {}

/**
@testcase | 1001 | -5 | -1
@testcase | 1001 | 5 | 5
@testcase | 1001 | 101 | 202
@testcase | 1001 | 1001 | 3003
@testcase | 1002 | 91 | 7 91
@testcase | 1002 | 97 | 97 97
@testcase | 1003 | 0 0 | 1 2 3 4 5 1 -1
@testcase | 1003 | 7 -1 | 5 2 10 4 8 8 -1
@testcase | 1004 | 8 2 | 8 4 2
@testcase | 1004 | 8 0 | 8 4 0
@testcase | 1005 | 4 | 4
*/
