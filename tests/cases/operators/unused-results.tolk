// An operator or a `@pure` call goes away, with its exception, when nothing uses its result.
struct Pair { first: int, second: int }

fun expanded(n: int) { return 1 / n; }

@noinline
fun called(n: int) { return 1 / n; }

@pure @noinline
fun calledAndPure(n: int) { return 1 / n; }

@method_id(101)
fun dropped(zero: int) {
    expanded(zero);
    calledAndPure(zero);
    createEmptySlice().preloadUint(8);
    val selected = 1 / zero > 0 ? 1 : 2;
    return Pair { first: 1 / zero, second: 2 }.second;
}

@method_id(102)
fun impureCallStays(zero: int) {
    called(zero);
    return 1;
}

@method_id(103)
fun conditionStays(zero: int) {
    if (1 / zero > 0) {}
    return 1;
}

fun main() {}

/**
@testcase | 101 | 0 | 2
@testcase | 102 | 0 | exit code 4
@testcase | 103 | 0 | exit code 4
*/
