// Nothing after `assert (false)` runs, so a value that only that code names is unused.
fun main(a: int, b: int) {
    val share = a / b;
    assert (false) throw 50;
    return share;
}

/**
@testcase | 0 | 1 0 | exit code 50
*/
