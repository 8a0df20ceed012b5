// A continuation that is given a `c1` leaves it set, and `RETALT` in a called block keeps its `c0`.
fun throwOnEscape(): void asm "CONT:<{ }> CONT:<{ 77 THROW }> COMPOSALT EXECUTE"
fun addOnEscape(x: int): int asm "CONT:<{ 100 ADDCONST }> c1 POP DUP IF:<{ RETALT }> INC"

@method_id(1001)
fun composed(a: int): int {
    throwOnEscape();
    repeat (1) { if (a == 5) { return 5; } }
    return 0;
}

@method_id(1002) fun replaced(a: int) { return addOnEscape(a); }

fun main() {}

/**
@testcase | 1001 | 5 | exit code 77
@testcase | 1001 | 4 | 0
@testcase | 1002 | 1 | 102
*/
