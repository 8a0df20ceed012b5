// An empty struct keeps none of the data after it. A gap wider than a cell is a width out of range.
struct Nothing {}
struct (0x01) OnlyPrefix {}
struct AfterNothing { nothing: Nothing, n: uint8 }
@overflow1023_policy("suppress")
struct Oversized { a: bits1000, b: bits24, c: uint8 }

@method_id(1001)
fun case1(a: int, b: int, s: slice) { val z = lazy Nothing.fromSlice(s); return z.toCell().beginParse(); }

@method_id(1002)
fun case2(a: int, b: int, s: slice) { val z = lazy OnlyPrefix.fromSlice(s); return z.toCell().beginParse(); }

@method_id(1003)
fun case3(a: int, b: int, s: slice) { var z = lazy AfterNothing.fromSlice(s); z.n = 2; return z.toCell().beginParse(); }

@method_id(1004)
fun case4(a: int, b: int, s: slice) { val z = lazy Oversized.fromSlice(s); return z.c; }

@method_id(1005)
fun case5(a: int, b: int, s: slice) { var z = lazy Oversized.fromSlice(s); z.c = 1; return z.toCell(); }

fun main() {}

/**
@testcase | 1001 | 0 0 x{01AB} | x{}
@testcase | 1002 | 0 0 x{01AB} | x{01}
@testcase | 1003 | 0 0 x{01AB} | x{02}
@testcase | 1003 | 0 0 null | exit code 7
@testcase | 1004 | 0 0 x{01AB} | exit code 5
@testcase | 1005 | 0 0 x{01AB} | exit code 5
*/
