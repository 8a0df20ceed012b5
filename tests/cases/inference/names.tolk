// Types, functions and variables may share a name, and operators have names too.
type bits256 = int

fun __prependReversed(n: int) { return n + 1 }
fun int(n: int) { return n * 2 }
fun int.one() { return 1 }

@method_id(101)
fun shared(slice: bits256) {
    val `_` = int(slice) + int.one();
    return __prependReversed(`_`);
}

@method_id(102)
fun operators() {
    val (subtract, negate, less) = (`_-_`, `-_`, `_<_`);
    return (subtract(5, 3), negate(4), less(1, 2));
}

fun main() {}

/**
@testcase | 101 | 3 | 8
@testcase | 102 |   | 2 -4 -1
*/
