// Values beyond the reach of the short stack instructions, across branches, loops and a handler.
type Five = (int, int, int, int, int)
type Twenty = (Five, Five, Five, Five)

@noinline
fun five(x: int): Five { return (x, x + 1, x + 2, x + 3, x + 4); }

fun twenty(x: int): Twenty { return (five(x), five(x * 10), five(x * 100), five(x * 1000)); }

@method_id(1001)
fun permuted(x: int) {
    val t = twenty(x);
    return (t.3, t.0.4, t.2, t.0.0, t.1, t.0.0, t.3.4);
}

@method_id(1002)
fun rotatedInALoop(x: int, turns: int) {
    var t = twenty(x);
    repeat (turns) {
        (t.0, t.1, t.3) = (t.3, t.0, t.1);
        if (t.0.0 > 500) { t.0.0 -= t.2.4; } else { (t.0.1, t.3.4) = (t.3.4, t.0.1); }
    }
    return t;
}

@method_id(1003)
fun capturedByAHandler(x: int, y: int) {
    var t = twenty(x);
    try {
        t.0.0 = 0;
        t.3.4 /= y;
    } catch (code) {
        t.1.2 = code;
    }
    return t;
}

fun main() {}

/**
@testcase | 1001 | 1 | 1000 1001 1002 1003 1004 5 100 101 102 103 104 1 10 11 12 13 14 1 1004
@testcase | 1002 | 1 0 | 1 2 3 4 5 10 11 12 13 14 100 101 102 103 104 1000 1001 1002 1003 1004
@testcase | 1002 | 1 4 | 792 1001 1002 1003 2 1 1004 3 4 11 100 101 102 103 104 10 5 12 13 14
@testcase | 1003 | 1 2 | 0 2 3 4 5 10 11 12 13 14 100 101 102 103 104 1000 1001 1002 1003 502
@testcase | 1003 | 1 0 | 1 2 3 4 5 10 11 4 13 14 100 101 102 103 104 1000 1001 1002 1003 1004
*/
