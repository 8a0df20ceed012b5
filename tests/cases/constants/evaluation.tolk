// Constants are computed as TVM would, in any order of declaration.
const ROUNDED = (-7 / 2, -7 % 2, -7 >> 1, ~LATER)
const LATER = 1 << 4
const LOGIC = (3 > 2 && !false, true ^ true, true as int)
const LOWEST = -1 << 256

enum Level { Low = -1, Middle, High = LATER, Top }

struct Limits { floor: int = Level.Middle as int, ceiling: int? = LATER * 2 }

const LIMITS = Limits {}
const CEILING = LIMITS.ceiling

@method_id(101)
fun arithmetic() { return (ROUNDED, LOGIC, LOWEST + 1 < 0) }

@method_id(102)
fun members() { return (Level.Middle, Level.Top, LIMITS.floor, CEILING) }

fun main() {}

/**
@testcase | 101 | | -4 1 -4 -17 -1 0 -1 -1
@testcase | 102 | | 0 17 0 32
*/
