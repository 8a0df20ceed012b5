// `IFRETALT` leaves the nearest function that has set `c1`, also from a `try` or from a callee.
global g: int
fun leave(c: int): void asm "IFRETALT"

@noinline
fun fromATry(): void {
    repeat (1) { if (g == -999) { return; } }
    try { leave(g); } catch { g = 9; }
    g += 1;
}

@noinline fun inner(): void { leave(g); }

@noinline
fun fromACallee(): void {
    repeat (1) { if (g == -999) { return; } }
    inner();
    g += 50000;
}

@method_id(1001)
fun inTry(a: int) { g = a; fromATry(); return g; }

@method_id(1002)
fun inCallee(a: int, b: int) { g = a; fromACallee(); return b + 1; }

fun main() {}

/**
@testcase | 1001 | 5 | 5
@testcase | 1001 | 0 | 1
@testcase | 1002 | 5 3 | 4
*/
