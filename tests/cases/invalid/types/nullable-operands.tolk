// @compilation_should_fail
// @error 3: must be a `bool`
fun condition(flag: bool?) { return !flag; }

fun main() {}
