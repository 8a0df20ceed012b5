// A call of a `never` function ends its path, but a call of such a value does not. What follows
// it still counts as using the quotient.
fun fail(): never { throw 77 }

@method_id(1001)
fun byName(a: int, b: int) { val h = a / b; if (a == 1) { fail(); return h } return 5 }

@method_id(1002)
fun asValue(a: int, b: int) { val f = fail; val h = a / b; if (a == 1) { f(); return h } return 5 }

fun main() {}

/**
@testcase | 1001 | 0 0 | 5
@testcase | 1002 | 0 0 | exit code 4
@testcase | 1002 | 1 1 | exit code 77
*/
