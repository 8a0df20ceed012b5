// Unchanged fields are stored as one slice, with every check of their loads, and coins are not.
struct Record {
    count: uint8
    a: uint8
    b: int8
    c: bits8
    amount: coins
    d: uint4
    e: cell?
}

@method_id(1001)
fun bumpFirst(s: slice) {
    var record = Record.fromSlice(s);
    record.count += 1;
    return record.toCell().beginParse();
}

@method_id(1002)
fun bumpWithDataLeft(s: slice) {
    var record = Record.fromSlice(s, { assertEndAfterReading: false });
    record.count += 1;
    return record.toCell().beginParse();
}

@method_id(1003)
fun endCheckedOnOnePath(s: slice, strict: bool) {
    val a = s.loadUint(4);
    val b = s.loadUint(4);
    if (strict) { s.assertEnd(); }
    return beginCell().storeUint(a, 4).storeUint(b, 4).endCell().beginParse();
}

@method_id(1004)
fun skipped(s: slice) {
    s.skipBits(4);
    s.loadUint(4);
    s.loadInt(4);
    return s.loadUint(4);
}

fun main() {}

/**
@testcase | 1001 | x{0102FF0410594_} | x{0202FF0410594_}
@testcase | 1001 | x{0102FF042000594_} | x{0202FF0410594_}
@testcase | 1001 | x{0102FF0410590} | exit code 9
@testcase | 1001 | x{FF02FF0410594_} | exit code 5
@testcase | 1002 | x{0102FF0410590} | x{0202FF0410594_}
@testcase | 1003 | x{ABC} 0 | x{AB}
@testcase | 1003 | x{ABC} -1 | exit code 9
@testcase | 1003 | x{AB} -1 | x{AB}
@testcase | 1004 | x{1234} | 4
@testcase | 1004 | x{12} | exit code 9
*/
