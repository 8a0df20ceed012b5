// Each arithmetic operator, on operands that are not known at compile time.
@method_id(101)
fun divisions(a: int, b: int) { return (a / b, a % b, a ^/ b, a ~/ b); }

@method_id(102)
fun shifts(a: int, by: int) { return (a << by, a >> by, a ^>> by, a ~>> by); }

@method_id(103)
fun bitwise(a: int, b: int) { return (a & b, a | b, a ^ b, ~a, -a, +b); }

@method_id(104)
fun comparisons(a: int, b: int) { return (a < b, a <= b, a == b, a != b, a >= b, a > b, a <=> b); }

@method_id(105)
fun productOverflowsBeforeTheDivision(a: int, b: int) { return a * b / b; }

@method_id(106)
fun compoundAssignments(x: int) {
    return (x += 5, x -= 1, x *= 3, x /= 2, x %= 100, x <<= 2, x >>= 1, x |= 1, x &= 0x3f, x ^= 5);
}

@method_id(107)
fun unusedResultsDoNotThrow(a: int, zero: int) {
    a / zero;
    val unused = a % zero;
    return a;
}

fun main() {}

/**
@testcase | 101 | 17 5          | 3 2 4 3
@testcase | 101 | -17 5         | -4 3 -3 -3
@testcase | 101 | 17 -5         | -4 -3 -3 -3
@testcase | 101 | -15 6         | -3 3 -2 -2
@testcase | 101 | 1 0           | exit code 4
@testcase | 102 | 21 2          | 84 5 6 5
@testcase | 102 | -21 2         | -84 -6 -5 -5
@testcase | 102 | 6 0           | 6 6 6 6
@testcase | 102 | 1 256         | exit code 4
@testcase | 102 | 1 -1          | exit code 5
@testcase | 103 | 12 10         | 8 14 6 -13 -12 10
@testcase | 103 | -12 10        | 0 -2 -2 11 12 10
@testcase | 104 | 1 2           | -1 -1 0 -1 0 0 -1
@testcase | 104 | 2 2           | 0 -1 -1 0 -1 0 0
@testcase | 104 | 3 2           | 0 0 0 -1 -1 -1 1
@testcase | 105 | 1<<127 1<<128 | 170141183460469231731687303715884105728
@testcase | 105 | 1<<128 1<<128 | exit code 4
@testcase | 106 | 100           | 105 104 312 156 56 224 112 113 49 52
@testcase | 107 | 1 0           | 1
*/
