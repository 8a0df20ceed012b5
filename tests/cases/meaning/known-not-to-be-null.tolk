// A test or a loaded integer is known not to be null, so a null test does not keep it. A sum is not.
fun nullable<T>(x: T): T? { return x; }

@method_id(1001)
fun ofATest(x: int) { return nullable(x < 1) == null; }

@method_id(1002)
fun ofALoad(s: slice) { return nullable(-s.preloadUint(8)) == null; }

@method_id(1003)
fun ofASum(x: int) { return nullable(x + 1) == null; }

@method_id(1004)
fun ofAZero(x: int) { return nullable(~(x & 0)) == null; }

fun main() {}

/**
@testcase | 1001 | null | 0
@testcase | 1002 | x{} | 0
@testcase | 1003 | null | exit code 7
@testcase | 1004 | null | 0
*/
