// A lambda's captures go to the bottom of the stack, and its `try` empties the stack. So nothing
// may lie under the argument.
fun run(x: int, f: int -> int): int asm "EXECUTE"

@method_id(1001)
fun captures(a: int, b: int) {
    val k = divMod(a, b).1;
    return run(divMod(b, 3).1, fun(x: int): int { return x * 100 - k });
}

@method_id(1002)
fun catches(a: int, b: int) {
    return run(divMod(a, b).1, fun(x: int): int { try { return 100 / x } catch { return -1 } }) + 5;
}

fun main() {}

/**
@testcase | 1001 | 17 5 | 198
@testcase | 1002 | 15 5 | 4
*/
