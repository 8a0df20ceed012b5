// `0 & x` is known to be zero for a branch and an order, but its test for equality still runs.
@method_id(1001) fun differs(x: int) { val mask = 0; return (mask & (10 / x)) != 0; }
@method_id(1002) fun equals(x: int) { val mask = 0; return (mask & (10 / x)) == mask; }
@method_id(1003) fun compares(x: int) { val mask = 0; return (mask & (10 / x)) <=> 0; }
@method_id(1004) fun scaled(x: int) { val mask = 0; return -(mask & (10 / x)) * 3 != 0; }
@method_id(1005) fun rightOfAnd(x: int) { val mask = 0; if (x < 4 && (mask & (10 / x)) != 0) { return 2; } return 1; }
@method_id(1006) fun greater(x: int) { val mask = 0; return (mask & (10 / x)) > 0; }
@method_id(1007) fun branches(x: int) { val mask = 0; if ((mask & (10 / x)) != 0) { return 2; } return 1; }
@method_id(1008) fun product(x: int) { val mask = 0; return (mask * (10 / x)) != 0; }

fun main() {}

/**
@testcase | 1001 | 0 | exit code 4
@testcase | 1002 | 0 | exit code 4
@testcase | 1003 | 0 | exit code 4
@testcase | 1004 | 0 | exit code 4
@testcase | 1005 | 0 | exit code 4
@testcase | 1006 | 0 | 0
@testcase | 1007 | 0 | 1
@testcase | 1008 | 0 | 0
@testcase | 1001 | 1 | 0
*/
