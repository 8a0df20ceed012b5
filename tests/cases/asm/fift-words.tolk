// Fift's rarer words, and instructions whose operand needs a longer sequence.
@pure fun computed(): (int, int, int, int, int, int) asm """
    3 4 << PUSHINT  -17 2 >> PUSHINT  7 5 -4 */ PUSHINT  -7 2 / PUSHINT  -7 2 mod PUSHINT  char A PUSHINT
"""

@method_id(101)
fun arithmetic() { return computed(); }

@pure fun postfix(x: int, flag: bool): int asm "<{ INC }>IF"
@pure fun codeAsData(): slice asm "<{ INC DEC }>s PUSHSLICE"
@pure fun inReference(x: int): int asm "<{ 2 MULCONST }>c CALLREF"

@method_id(102)
fun blocks(x: int, flag: bool) { return (postfix(x, flag), codeAsData(), inReference(x)); }

fun halved(x: int): int asm "CONT:<{ WHILE:<{ DUP 9 GTINT }>DO: 1 RSHIFT# }> EXECUTE"
fun either(flag: bool): int asm "CONT:<{ IF:<{ 1 PUSHINT }>ELSE: 2 PUSHINT }> EXECUTE"

@method_id(103)
fun restOfTheBlock(x: int, flag: bool) { return (halved(x), either(flag)); }

@method_id(70000)
fun tripled(x: int) { return x * 3; }

fun callById(x: int): int asm "70000 CALLDICT"
fun prepareById(x: int): int asm "70000 PREPAREDICT EXECUTE"

@method_id(104)
fun longMethodId(x: int) { return (callById(x), prepareById(x)); }

@pure fun longPrefix(s: slice): (slice, bool)
    asm "x{0123456789ABCDEF0123456789ABCDEF} SDBEGINSQ"

@method_id(105)
fun prefix(s: slice) { return longPrefix(s); }

fun main() {}

/**
@testcase | 101 | | 48 -5 -9 -4 1 65
@testcase | 102 | 5 -1 | 6 x{A4A5} 10
@testcase | 102 | 5 0 | 5 x{A4A5} 10
@testcase | 103 | 100 -1 | 6 1
@testcase | 103 | 9 0 | 9 2
@testcase | 104 | 5 | 15 15
@testcase | 105 | x{0123456789ABCDEF0123456789ABCDEF77} | x{77} -1
@testcase | 105 | x{0123456789ABCDEF} | x{0123456789ABCDEF} 0
*/
