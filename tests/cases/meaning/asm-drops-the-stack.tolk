// Each of these keeps only its operand, so nothing may wait under it.
fun byReturn(x: int): int asm "CONT:<{ 1 RETARGS }> EXECUTE"
fun byJump(x: int): int asm "DUP IF:<{ CONT:<{ INC }> 1 JMPXARGS }>"
fun byCount(x: int): int asm "1 PUSHINT CONT:<{ INC }> 1 SETNUMARGS REPEAT"

@method_id(1001) fun testReturn(a: int, b: int) { return byReturn(divMod(a, b).1) + 1; }
@method_id(1002) fun testJump(a: int, b: int) { return byJump(divMod(a, b).1) + 1; }
@method_id(1003) fun testCount(a: int, b: int) { return byCount(divMod(a, b).1) + 1; }

fun main() {}

/**
@testcase | 1001 | 17 5 | 3
@testcase | 1002 | 17 5 | 4
@testcase | 1003 | 17 5 | 4
*/
