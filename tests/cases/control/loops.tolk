// `while`, `do … while` and `repeat`, with returns from inside and effects in the condition.
@method_id(101)
fun fibonacci(n: int) {
    var (a, b) = (0, 1);
    repeat (n) { (a, b) = (b, a + b); }
    return a;
}

@method_id(102)
fun collatzSteps(n: int) {
    var steps = 0;
    while (n != 1) {
        n = n % 2 == 0 ? n / 2 : 3 * n + 1;
        steps += 1;
    }
    return steps;
}

@method_id(103)
fun digits(n: int) {
    var count = 0;
    do {
        val rest = n / 10;
        count += 1;
        n = rest;
    } while (n > 0);
    return count;
}

@method_id(104)
fun conditionAssigns(n: int) {
    var (tests, sum) = (0, 0);
    while ((tests += 1) <= n) { sum += tests; }
    return (tests, sum);
}

@method_id(105)
fun returnsFromNestedLoops(n: int) {
    var a = 2;
    while (a < 10) {
        var b = a;
        repeat (20) {
            if (a * b == n) { return (a, b); }
            b += 1;
        }
        a += 1;
    }
    return (1, n);
}

@method_id(106)
fun countIsReadOnce(n: int) {
    repeat (n) { n += 1; }
    return n;
}

@method_id(107)
fun countOutOfRange(n: int) {
    var turns = 0;
    repeat (n) { turns += 1; }
    return turns;
}

@method_id(108)
fun endless(limit: int): int {
    var power = 1;
    while (true) {
        if (power > limit) { return power; }
        power *= 3;
    }
    return 0;
}

@method_id(109)
fun overwrittenWithoutBeingRead(n: int) {
    var last = -1;
    repeat (n) { repeat (n) { last = n; } }
    return last;
}

fun main() {}

/**
@testcase | 101 | 0     | 0
@testcase | 101 | 1     | 1
@testcase | 101 | 10    | 55
@testcase | 101 | -4    | 0
@testcase | 102 | 1     | 0
@testcase | 102 | 27    | 111
@testcase | 103 | 0     | 1
@testcase | 103 | 12345 | 5
@testcase | 104 | 0     | 1 0
@testcase | 104 | 5     | 6 15
@testcase | 105 | 91    | 7 13
@testcase | 105 | 97    | 1 97
@testcase | 106 | 3     | 6
@testcase | 107 | 1<<31 | exit code 5
@testcase | 108 | 10    | 27
@testcase | 109 | 0     | -1
@testcase | 109 | 2     | 2
*/
