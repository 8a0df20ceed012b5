// A global is null until it is assigned, and one of several slots is kept as a tuple.
struct Limits { low: int, high: int }
struct Nothing {}

global plain: int
global limits: Limits
global maybe: Limits?
global nothing: Nothing

@method_id(101)
fun unassigned() { return plain; }

@method_id(102)
fun unassignedAndWide() { return limits.low; }

@method_id(103)
fun parts(n: int) {
    limits = { low: 0, high: 0 };
    limits.high += n;
    maybe = limits;
    maybe!.low = -n;
    nothing = {};
    return (limits, maybe, nothing);
}

fun main() {}

/**
@testcase | 101 |   | (null)
@testcase | 102 |   | exit code 7
@testcase | 103 | 5 | 0 5 -5 5 129
*/
