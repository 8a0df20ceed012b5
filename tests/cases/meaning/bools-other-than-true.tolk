// `!` flips the bits of a `bool` that is neither -1 nor 0, but for the top of an `if` or an `assert`.
fun no(a: bool) { return !a; }

@method_id(101) fun doWhile(flag: bool) { var n = 0; do { n += 1; if (n == 3) { return n; } } while (flag); return n; }
@method_id(102) fun whileNot(flag: bool) { var n = 0; while (!flag) { n += 1; flag = true; } return n; }
@method_id(103) fun ternary(flag: bool) { return !flag ? 1 : 2; }
@method_id(104) fun branch(flag: bool) { if (!flag) { return 1; } return 2; }
@method_id(105) fun named(flag: bool) { val other = !flag; if (other) { return 1; } return 2; }
@method_id(106) fun asserted(flag: bool) { assert (!flag) throw 50; return 1; }
@method_id(107) fun assertedCall(flag: bool) { assert (no(flag)) throw 50; return 1; }
@method_id(108) fun longCode(flag: bool) { assert (!flag) throw 5000; return 1; }
@method_id(109) fun againstFalse(flag: bool) { if (flag == false) { return (1, flag == false); } return (2, flag == false); }
@method_id(110) fun twice(flag: bool) { return !!flag; }
@method_id(111) fun doWhileNot(flag: bool) { var n = 0; do { n += 1; if (n == 3) { return n; } } while (!flag); return n; }
@method_id(112) fun matched(flag: bool) { return match (flag) { true => 1, false => 2 }; }
@method_id(113) fun negatedOr(flag: bool) { if (!(flag || flag)) { return 1; } return 2; }

fun main() {}

/**
@testcase | 101 | 1 | 1
@testcase | 101 | 0 | 1
@testcase | 102 | 1 | 1
@testcase | 102 | 0 | 1
@testcase | 103 | 1 | 1
@testcase | 103 | 0 | 1
@testcase | 104 | 1 | 2
@testcase | 104 | 0 | 1
@testcase | 105 | 1 | 1
@testcase | 105 | 0 | 1
@testcase | 106 | 1 | exit code 50
@testcase | 106 | 0 | 1
@testcase | 107 | 1 | exit code 50
@testcase | 107 | 0 | 1
@testcase | 108 | 1 | 1
@testcase | 108 | 0 | 1
@testcase | 109 | 1 | 2 -2
@testcase | 109 | 0 | 1 -1
@testcase | 110 | 1 | 1
@testcase | 110 | 0 | 0
@testcase | 111 | 1 | 1
@testcase | 111 | 0 | 3
@testcase | 112 | 1 | 2
@testcase | 112 | 0 | 2
@testcase | 113 | 1 | 2
@testcase | 113 | 0 | 1
*/
