// @compilation_should_fail
// @error 8: cannot find `inLoop`
// @error 9: cannot find `code`
// @error 10: cannot find `picked`
// @error 11: cannot find `other`
// @error 12: cannot find type `Missing`
fun neverUsed<T>(first: T) {
    while (true) { val inLoop = 1; } inLoop;
    try {} catch (code) {} code;
    match (val picked = first) { else => {} } picked;
    val f = fun(other: T) { return other; }; other;
    return Missing { first };
}

fun main() {}
