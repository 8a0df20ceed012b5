// The data is read once: before the first use, or in the one block of an `if` or `try` with all uses.
struct Span { from: uint4, to: uint4 }

@method_id(101)
fun inOneBranch(s: slice, n: int) {
    val span = lazy Span.fromSlice(s);
    if (n > 0) { return span.to as int; }
    return -1;
}

@method_id(102)
fun beforeBothBranches(s: slice, n: int) {
    val span = lazy Span.fromSlice(s);
    if (n > 0) { return span.to; } else { return span.from; }
}

@method_id(103)
fun beforeAnElseIf(s: slice, n: int) {
    val span = lazy Span.fromSlice(s);
    if (n == 0) {
        return -1;
    } else if (n == 1) {
        return span.from as int;
    } else if (n == 2) {
        return span.to as int;
    }
    return -2;
}

@method_id(104)
fun beforeALoop(s: slice, n: int) {
    val span = lazy Span.fromSlice(s);
    var sum = 0;
    repeat (n) { sum += span.to; }
    return sum;
}

@method_id(105)
fun insideTry(s: slice): int {
    val span = lazy Span.fromSlice(s);
    try { return span.to; } catch (code) { return -code; }
}

@method_id(106)
fun beforeTry(s: slice): int {
    val span = lazy Span.fromSlice(s);
    try { return span.to; } catch { return span.from; }
}

@method_id(107)
fun afterAnEarlierFailure(s: slice, n: int) {
    val span = lazy Span.fromSlice(s);
    assert (n > 0) throw 77;
    return span.to;
}

fun endOf(s: slice) {
    val span = lazy Span.fromSlice(s);
    return span.to;
}

struct Holder { data: bits8, extra: uint4 }

fun Holder.sum(self) {
    val span = lazy Span.fromSlice(self.data as slice);
    return span.to + self.toCell().beginParse().remainingBitsCount();
}

@method_id(108)
fun inExpandedFunctions(s: slice) {
    val holder = lazy Holder.fromSlice(s);
    return (endOf(s), holder.sum(), holder.sum());
}

fun main() {}

/**
@testcase | 101 | x{} 0 | -1
@testcase | 101 | x{} 1 | exit code 9
@testcase | 102 | x{1} 0 | exit code 9
@testcase | 102 | x{12} 0 | 1
@testcase | 103 | x{} 0 | -1
@testcase | 103 | x{} 3 | exit code 9
@testcase | 103 | x{12} 2 | 2
@testcase | 104 | x{} 0 | exit code 9
@testcase | 104 | x{12} 3 | 6
@testcase | 105 | x{1} | -9
@testcase | 106 | x{1} | exit code 9
@testcase | 107 | x{1} 0 | exit code 77
@testcase | 108 | x{123FF} | 2 22 22
*/
