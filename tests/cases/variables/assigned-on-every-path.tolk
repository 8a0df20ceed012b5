enum Side { Buy, Sell }

fun fail(): never { throw 80 }

fun main(n: int) {
    var a: int;
    if (n > 0) { a = 1 } else { fail() }
    var b: int;
    do { b = n } while (b < 0);
    var c: int;
    try { c = 6 / (n - 1) } catch { c = -1 }
    var d: int;
    match (n == 1 ? Side.Buy : Side.Sell) { Side.Buy => { d = 4 } Side.Sell => { d = 5 } }
    var e: int;
    assert (n < 9 && (e = n * 2) > 0) throw 81;
    return (a, b, c, d, e);
}

/**
@testcase | 0 | 1 | 1 1 -1 4 2
@testcase | 0 | 3 | 1 3 3 5 6
@testcase | 0 | 0 | exit code 80
*/
