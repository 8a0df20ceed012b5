// The arithmetic functions, on operands of both signs.
@method_id(101)
fun dividing(x: int, y: int) { return (divMod(x, y), modDiv(x, y)); }

@method_id(102)
fun comparing(x: int, y: int) { return (min(x, y), max(x, y), minMax(x, y), abs(y), sign(y)); }

@method_id(103)
fun scaling(x: int, y: int, z: int) {
    return (mulDivFloor(x, y, z), mulDivRound(x, y, z), mulDivCeil(x, y, z), mulDivMod(x, y, z));
}

fun main() {}

/**
@testcase | 101 | 7 2 | 3 1 1 3
@testcase | 101 | -7 2 | -4 1 1 -4
@testcase | 101 | 7 0 | exit code 4
@testcase | 102 | 7 -2 | -2 7 -2 7 2 -1
@testcase | 102 | 0 0 | 0 0 0 0 0 0
@testcase | 103 | 7 3 2 | 10 11 11 10 1
@testcase | 103 | -7 3 4 | -6 -5 -5 -6 3
@testcase | 103 | 1<<200 1<<100 1<<250 | 1125899906842624 1125899906842624 1125899906842624 1125899906842624 0
*/
