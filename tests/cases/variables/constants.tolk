// Constants of every shape, and strings longer than a cell.
struct Range { from: int, to: int = 9 }
enum Level { Low = -1, Mid, High = 1 << 40 }

const BASE = 6 * 7
const RANGE = Range { from: BASE }
const ROW: (int, Range?, [bool, Level]) = (1, RANGE, [true, Level.High])
const PRIMES = [2, 3, 5]
const PRICE = ton("1.25")
const LONG = "0123456789012345678901234567890123456789012345678901234567890123456789012345678901234567890123456789012345678901234567890123456789"

@method_id(101)
fun values() { return (BASE, RANGE, ROW, PRIMES, PRICE, Level.Mid); }

@method_id(102)
fun strings() {
    val first = LONG.beginParse();
    return (first.remainingBitsAndRefsCount(), first.preloadRef().beginParse(), "", "é".beginParse());
}

fun main() {}

/**
@testcase | 101 | | 42 42 9 1 42 9 129 [ -1 1099511627776 ] [ 2 3 5 ] 1250000000 0
@testcase | 102 | | 1016 1 x{373839} C{96A296D224F285C67BEE93C30F8A309157F0DAA35DC5B87E410B78630A09CFC7} x{C3A9}
*/
