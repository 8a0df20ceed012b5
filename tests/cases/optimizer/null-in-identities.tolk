// An operation that leaves every integer as it is still refuses an unset global.

global unset: int;

@method_id(1001)
fun identity(which: int) {
    return match (which) {
        0 => unset | 0,
        1 => unset ^ 0,
        2 => unset & -1,
        3 => unset / 1,
        4 => unset ~/ 1,
        5 => unset ^/ 1,
        else => unset + 0,
    };
}

fun main() {}

/**
@testcase | 1001 | 0 | exit code 7
@testcase | 1001 | 1 | exit code 7
@testcase | 1001 | 2 | exit code 7
@testcase | 1001 | 3 | exit code 7
@testcase | 1001 | 4 | exit code 7
@testcase | 1001 | 5 | exit code 7
@testcase | 1001 | 6 | (null)
*/
