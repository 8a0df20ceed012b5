// @compilation_should_fail
// @error 7: choose another `@method_id`
@method_id(100)
fun first() {}

@method_id(100)
fun second() {}

fun main() {}
