// Variables that branches assign are merged, whichever branches return or throw.
@method_id(101)
fun chain(n: int) {
    var (kind, size) = (0, 0);
    if (n < 0) {
        kind = 1;
    } else if (n == 0) {
        return (-1, -1);
    } else if (n < 100) {
        size = n;
    } else {
        throw 70;
    }
    return (kind, size);
}

@method_id(102)
fun nested(a: int, b: int) {
    var (x, y, z) = (1, 2, 3);
    if (a != 0) {
        (x, y) = (y, x);
        if (b != 0) { z = x * y + z; }
    } else if (b != 0) {
        var x = 50;
        z += x;
    }
    return (x, y, z);
}

@method_id(103)
fun assignedLater(n: int) {
    var result: (int, int);
    if (n == 0) { result = (1, 2); } else { result = (3, 4); }
    return result;
}

fun main() {}

/**
@testcase | 101 | -3  | 1 0
@testcase | 101 | 0   | -1 -1
@testcase | 101 | 7   | 0 7
@testcase | 101 | 500 | exit code 70
@testcase | 102 | 1 1 | 2 1 5
@testcase | 102 | 1 0 | 2 1 3
@testcase | 102 | 0 1 | 1 2 53
@testcase | 102 | 0 0 | 1 2 3
@testcase | 103 | 0   | 1 2
@testcase | 103 | 1   | 3 4
*/
