// A call of a function value turns into a call of the method only after its other caller is seen.
@method_id(50) @inline_ref
fun share(parts: int): int {
    try { return 1000 / parts; } catch { return -1; }
}

fun same(x: int): int { return x; }

@noinline
fun pick(which: int, x: int): int {
    val chosen = which > 0 ? share : same;
    return chosen(x);
}

@method_id(1001)
fun throughAValue(x: int) { return pick(1, x); }

@method_id(1002)
fun directly() { return share(4); }

fun main() {}

/**
@testcase | 1001 | 1 | 1000
@testcase | 1001 | 0 | -1
@testcase | 1002 | | 250
*/
