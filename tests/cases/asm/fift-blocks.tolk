// Fift's structured blocks in `asm` bodies.
fun signOf(x: int): int asm """
    DUP 0 GTINT
    IF:<{ DROP ONE }>ELSE<{
        // Zero stays as it is.
        0 LESSINT IFNOT:<{ ZERO }>ELSE<{ TRUE }>
    }>
"""

fun powerOfThree(n: int): int asm "ONE SWAP REPEAT:<{ 3 MULCONST }>"

fun halvings(n: int): int asm "ZERO SWAP WHILE:<{ DUP 1 GTINT }>DO<{ 1 RSHIFT# SWAP INC SWAP }> DROP"

fun nextMultipleOfSeven(n: int): int asm "UNTIL:<{ INC DUP 7 PUSHINT MOD ISZERO }>"

fun inverseOrCode(n: int): int asm "TRY:<{ 100 PUSHINT SWAP DIV }>CATCH<{ NIP NEGATE }>"

fun twiceThroughReference(n: int): int asm "<{ 2 MULCONST }>c CALLREF"

fun clampedToTen(n: int): int asm "<{ DUP 10 GTINT IFJMP:<{ DROP TEN }> INC }> PUSHCONT EXECUTE"

@method_id(101)
fun branches(x: int) { return (signOf(x), clampedToTen(x)); }

@method_id(102)
fun loops(n: int) { return (powerOfThree(n), halvings(n), nextMultipleOfSeven(n)); }

@method_id(103)
fun guarded(n: int) { return inverseOrCode(n); }

fun main(n: int) { return twiceThroughReference(n); }

/**
@testcase | 101 | 50 | 1 10
@testcase | 101 | 0 | 0 1
@testcase | 101 | -4 | -1 -3
@testcase | 102 | 9 | 19683 3 14
@testcase | 103 | 20 | 5
@testcase | 103 | 0 | -4
@testcase | 0 | 21 | 42
*/
