// Operands, arguments and fields are evaluated from left to right, as they are written.
struct Pair { first: int, second: int }

global ticket: int

@noinline
fun next() { return ticket += 1; }

fun minus(a: int, b: int): int asm(b a) "SUBR"

@method_id(101)
fun operandsAndArguments() {
    ticket = 0;
    return (next() - next() * 10, minus(next() * 10, next()), [next(), next()]);
}

@method_id(102)
fun fieldsOutOfOrder() {
    ticket = 0;
    return Pair { second: next(), first: next() };
}

@method_id(103)
fun readsBeforeLaterWrites(x: int) { return (x, x += 1, x + (x = 10), x); }

@method_id(104)
fun compoundTargetIsReadFirst() {
    ticket = 100;
    ticket += next();
    return ticket;
}

@method_id(105)
fun surroundingsAreReadLast() {
    var pair = Pair { first: 1, second: 2 };
    pair.first = (pair = Pair { first: 3, second: 4 }, 5).1;
    return pair;
}

fun main() {}

/**
@testcase | 101 |   | -19 26 [ 5 6 ]
@testcase | 102 |   | 2 1
@testcase | 103 | 3 | 3 4 14 10
@testcase | 104 |   | 201
@testcase | 105 |   | 5 4
*/
