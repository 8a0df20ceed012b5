// Work that the source does once before a loop is not done again on each turn.
global factor: int

@method_id(101)
fun longNumber(n: int) {
    val prime = 1000000000000000000000007;
    var t = 1;
    repeat (n) { t = (t * 3 + n) % prime; }
    return t;
}

@method_id(102)
fun longSlice(n: int) {
    val text = "hello world, this is a string".beginParse();
    var t = 0;
    repeat (n) { t += text.preloadUint(t % 8 + 1); }
    return t;
}

@method_id(103)
fun hashedCell(n: int) {
    val c = beginCell().storeUint(n, 32).endCell();
    var t = 0;
    repeat (n) { t ^= c.hash(); }
    return t & 255;
}

@method_id(104)
fun openedCell(n: int) {
    val c = beginCell().storeUint(n, 32).endCell();
    var t = 0;
    do { t += c.beginParse().preloadUint(32); } while (t < n * n);
    return t;
}

@method_id(105)
fun storedCell(n: int) {
    val c = beginCell().storeUint(n, 32).endCell();
    var t = 0;
    while (t < n) { t += beginCell().storeRef(c).refsCount(); }
    return t;
}

@noinline
fun triple(x: int) { return x * 3 % 1001; }

@method_id(106)
fun functionValue(n: int) {
    val step = n > 0 ? triple : triple;
    var t = 1;
    repeat (n) { t = step(t); }
    return t;
}

@method_id(107)
fun negatedTest(n: int) {
    val isSmall = n < 5;
    var t = 0;
    repeat (n) { t += (!isSmall) as int; }
    return t;
}

@method_id(108)
fun globalInLoop(n: int) {
    factor = 2;
    var t = 0;
    repeat (n) { t += factor; factor = t % 5; }
    return (t, factor);
}

@method_id(109)
fun globalInTry(n: int) {
    factor = 2;
    try { factor = 3; assert (n < 5) throw 9; } catch { }
    return factor;
}

@method_id(110)
fun storedSlice(n: int) {
    val s = beginCell().storeUint(n, 32).toSlice();
    var t = 0;
    repeat (n) { t += beginCell().storeSlice(s).bitsCount(); }
    return t;
}

fun main() {}

/**
@testcase | 101 | 40 | 255310974640195504801
@testcase | 101 | 1 | 4
@testcase | 102 | 40 | 0
@testcase | 102 | 1 | 0
@testcase | 103 | 40 | 0
@testcase | 103 | 1 | 73
@testcase | 104 | 40 | 1600
@testcase | 104 | 1 | 1
@testcase | 105 | 40 | 40
@testcase | 105 | 1 | 1
@testcase | 106 | 40 | 991
@testcase | 106 | 1 | 3
@testcase | 107 | 40 | -40
@testcase | 107 | 1 | 0
@testcase | 108 | 40 | 101 1
@testcase | 108 | 1 | 2 2
@testcase | 109 | 40 | 2
@testcase | 109 | 1 | 3
@testcase | 110 | 40 | 1280
@testcase | 110 | 1 | 32
*/
