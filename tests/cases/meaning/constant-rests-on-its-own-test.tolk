// A constant is known only if it holds while both arms of every branch count. Each round then
// removes the decided branches, and there are eight rounds.
fun note(x: int): void asm "5 SETGLOB"

@method_id(1001)
fun case1(a: int, b: int, s: slice) { val x = a / b; var i = 0; repeat (a & 3) { if (i != 0) { i = 5 } } if (i == 0) { return 1 } return x; }

@method_id(1002)
fun case2(a: int, b: int, s: slice) { val x = a / b; var i = 0; repeat (a & 3) { if (i >= 0) { i = 0 } else { i = 5 } } if (i == 0) { return 1 } return x; }

@method_id(1003)
fun case3(a: int, b: int, s: slice) { val x = a / b; var i = 0; repeat (a & 3) { repeat (i) { i = 3 } } if (i == 0) { return 1 } return x; }

@method_id(1004)
fun case4(a: int, b: int, s: slice) { val x = a / b; var i = 0; while (i < 2) { if (i <= 6) { return 1 } i += 1 } return x; }

@method_id(1005)
fun case5(a: int, b: int, s: slice) { val x = a / b; var k = 1; if (k == 1) { note(1) } else { k = 2 } if (k == 1) { note(1) } else { k = 2 } if (k == 1) { note(1) } else { k = 2 } if (k == 1) { note(1) } else { k = 2 } if (k == 1) { note(1) } else { k = 2 } if (k == 1) { note(1) } else { k = 2 } if (k == 1) { note(1) } else { k = 2 } if (k == 1) { return 1 } return x; }

@method_id(1006)
fun case6(a: int, b: int, s: slice) { val x = a / b; var k = 1; if (k == 1) { note(1) } else { k = 2 } if (k == 1) { note(1) } else { k = 2 } if (k == 1) { note(1) } else { k = 2 } if (k == 1) { note(1) } else { k = 2 } if (k == 1) { note(1) } else { k = 2 } if (k == 1) { note(1) } else { k = 2 } if (k == 1) { note(1) } else { k = 2 } if (k == 1) { note(1) } else { k = 2 } if (k == 1) { return 1 } return x; }

fun main() {}

/**
@testcase | 1001 | 1 0 x{AB} | exit code 4
@testcase | 1002 | 1 0 x{AB} | 1
@testcase | 1003 | 1 0 x{AB} | exit code 4
@testcase | 1004 | 1 0 x{AB} | exit code 4
@testcase | 1005 | 1 0 x{AB} | 1
@testcase | 1006 | 1 0 x{AB} | exit code 4
*/
