// A union of two unprefixed variants is skipped. Any other is read, so its enums are checked.
enum Level: uint8 { Low, High }

struct (0x1) Prefixed { level: Level }
struct (0x2) Other {}
struct Plain { level: Level }
struct Wide { value: int9 }
struct Record { choice: Prefixed | Other; tail: uint4 }

@method_id(1001)
fun prefixed(s: slice) { return s.skipAny<Prefixed | Other>().remainingBitsCount(); }

@method_id(1002)
fun either(s: slice) { return s.skipAny<Plain | Wide>().remainingBitsCount(); }

@method_id(1003)
fun numbered(s: slice) { return s.skipAny<Plain | Wide | int8>().remainingBitsCount(); }

@method_id(1004)
fun lazily(s: slice) {
    val record = lazy Record.fromSlice(s);
    return record.tail;
}

fun main() {}

/**
@testcase | 1001 | x{101F} | 4
@testcase | 1001 | x{107F} | exit code 5
@testcase | 1002 | x{7FF} | 3
@testcase | 1003 | x{000} | 2
@testcase | 1003 | x{3FF} | exit code 5
@testcase | 1004 | x{101F} | 15
@testcase | 1004 | x{107F} | exit code 5
 */
