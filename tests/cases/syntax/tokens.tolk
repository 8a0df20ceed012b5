tolk 1.4

// Line comments hide /* and block comments do not nest.
/* outer /* inner */ const MASK=0x_f_F const BITS=0b1_01struct Point{x:int y:int}

@custom({ any: [1, 2] }) @test.tool("x") @deprecated
fun `odd name?`(`if`: int, $a: int) { return`if`- -$a }

@method_id(101,)
fun spacing() { return (MASK, BITS, 007, `odd name?`(1, 2), Point{x:1,y:2,}.y) }

@method_id(102)
fun escapes() {
    var bytes = """a"\n\\
b""".beginParse();
    return (bytes.remainingBitsCount(), bytes.loadUint(48));
}

@method_id(103)
fun indices() {
    val nested = (1, (2, (3, 4)));
    return nested.1.1.0;
}

fun main() {}

/**
@testcase | 101 | | 255 5 7 3 2
@testcase | 102 | | 48 106798830586466
@testcase | 103 | | 3
*/
