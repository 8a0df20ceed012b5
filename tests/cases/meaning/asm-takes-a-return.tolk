// `asm` that takes hold of `c0` or `c1` can end a block early, or run code again, from anywhere.
fun leaveByC1(c: int): void asm "SAMEALTSAVE" "IFRETALT"

@method_id(1007)
fun throughC1(a: int, b: int) {
    var i = a;
    if (a > 0) { i += 100; leaveByC1(b); i &= 7; } else { i &= 7 }
    assert (i < 8) throw 50;
    return i;
}

fun pointC1Here(): void asm "SAMEALTSAVE"
fun jumpToC1If(c: int): void asm "IFRETALT"
@noinline fun leave(c: int) { jumpToC1If(c); }

@method_id(1008)
fun fromACallee(a: int, b: int) {
    var i = 0;
    if (b != 0) { pointC1Here(); i = b + 100; leave(a); i &= 7; }
    return i < 8;
}

fun label(): void asm "<{ DUP 2 SETGLOB JMPX }> PUSHCONT" "CALLCC"
fun again(c: bool): void asm "2 GETGLOB" "IFJMP"

@method_id(1009)
fun backToALabel(a: int) {
    var i = a & 1;
    label();
    i += 1;
    again(i < 5);
    return i;
}

fun main() {}

/**
@testcase | 1007 | 5 3 | exit code 50
@testcase | 1008 | 5 3 | 0
@testcase | 1009 | 0 | 5
*/
