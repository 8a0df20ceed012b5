// A comparison with 0 that only an empty branch tests checks nothing.
@method_id(101)
fun probe(a: int) {
    if (a != 0) {} else {}
    return 1;
}

fun main() {}

/**
@testcase | 101 | null | 1
*/
