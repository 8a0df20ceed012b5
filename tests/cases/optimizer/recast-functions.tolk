// A function value that was cast to another type is called with the slots of that type.

fun sum(a: int, b: int) { return a + b; }

fun pair(a: int) { return (a + 5, a + 7); }

@method_id(1001)
fun tooFewArguments(x: int) {
    val f = sum as unknown as (int) -> int;
    return f(x);
}

@method_id(1002)
fun tooManyResults(x: int) {
    val f = pair as unknown as (int) -> int;
    return f(x);
}

fun main() {}

/**
@testcase | 1001 | 1 | exit code 2
@testcase | 1002 | 1 | 8
*/
