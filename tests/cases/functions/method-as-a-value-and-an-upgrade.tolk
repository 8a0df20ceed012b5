// A method's value looks it up, and takes only as many results as its type has.
fun upgrade(): void asm "CONT:<{ 2DROP 41 PUSHINT 42 PUSHINT }> c3 POP"

@method_id(52) fun plain(x: int) { return x + 1; }
@inline_ref @method_id(53) fun byReference(x: int) { return x + 1; }

@method_id(1001) fun testPlain(x: int, y: int) { upgrade(); val f = plain; return f(x) + y; }
@method_id(1002) fun testByReference(x: int, y: int) { upgrade(); val f = byReference; return f(x) + y; }

fun main() {}

/**
@testcase | 1001 | 1 1000 | 1042
@testcase | 1002 | 1 1000 | 1042
*/
