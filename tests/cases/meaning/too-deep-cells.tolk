// A cell that would be more than 1,024 deep throws 8 where it is ended, whatever becomes of it.
@noinline
fun chain(depth: int) {
    var c = createEmptyCell();
    repeat (depth) { c = beginCell().storeRef(c).endCell(); }
    return c;
}

@method_id(101) fun skipped(depth: int, skip: bool) { val c = beginCell().storeRef(chain(depth)).endCell(); if (skip) { return 0; } return c.depth(); }
@method_id(102) fun hashed(depth: int, skip: bool) { val h = beginCell().storeRef(chain(depth)).endCell().hash(); if (skip) { return 0; } return h & 1; }
@method_id(103) fun stored(depth: int, skip: bool) { val c = beginCell().storeRef(chain(depth)).endCell(); assert (!skip) throw 50; return beginCell().storeRef(c).refsCount(); }
@method_id(104) fun reopened(depth: int, skip: bool) { return beginCell().storeRef(chain(depth)).endCell().beginParse().remainingRefsCount(); }
@method_id(105) fun reopenedLater(depth: int, skip: bool) { val c = beginCell().storeRef(chain(depth)).endCell(); assert (!skip) throw 50; return c.beginParse().remainingRefsCount(); }
@method_id(106) fun throughData(depth: int, skip: bool) { contract.setData(chain(depth)); val c = beginCell().storeRef(contract.getData()).endCell(); contract.setData(createEmptyCell()); if (skip) { return 0; } return c.depth(); }
@method_id(107) fun sliced(depth: int, skip: bool) { val s = beginCell().storeRef(chain(depth)).toSlice(); if (skip) { return 0; } return s.remainingRefsCount(); }
@method_id(108) fun copied(depth: int, skip: bool) { return beginCell().storeSlice(beginCell().storeRef(chain(depth)).toSlice()).refsCount(); }
@method_id(109) fun reopenedUnused(depth: int, skip: bool) { val s = beginCell().storeRef(chain(depth)).endCell().beginParse(); if (skip) { return 0; } return s.remainingRefsCount(); }

fun main() {}

/**
@testcase | 101 | 1024 -1 | exit code 8
@testcase | 101 | 3 0 | 4
@testcase | 102 | 1024 -1 | exit code 8
@testcase | 102 | 3 0 | 1
@testcase | 103 | 1024 -1 | exit code 8
@testcase | 103 | 3 0 | 1
@testcase | 104 | 1024 -1 | exit code 8
@testcase | 104 | 3 0 | 1
@testcase | 105 | 1024 -1 | exit code 8
@testcase | 105 | 3 0 | 1
@testcase | 106 | 1024 -1 | exit code 8
@testcase | 106 | 3 0 | 4
@testcase | 107 | 1024 -1 | exit code 8
@testcase | 107 | 3 0 | 1
@testcase | 108 | 1024 -1 | exit code 8
@testcase | 108 | 3 0 | 1
@testcase | 109 | 1024 -1 | exit code 8
@testcase | 109 | 3 0 | 1
*/
