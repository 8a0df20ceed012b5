// The code that an upgrade puts in place of a method has a frame of its own, and may empty its stack.
import "@stdlib/tvm-lowlevel"

// It starts as an official function with a nested `return` does, which takes a fresh frame.
fun savingCode(): continuation asm "<{ DROP c2 SAVE SAMEALTSAVE 1000 PUSHINT ADD RETALT }>c PUSHREFSLICE BLESS"
// It catches an exception, which empties the stack that it runs on.
fun catchingCode(): continuation asm "<{ TRY:<{ 50 THROW }>CATCH<{ NIP }> }>c PUSHREFSLICE BLESS"

@method_id(100) fun plain(x: int): int { return x + 1; }
@method_id(101) fun needlessTry(x: int): int { try { return x; } catch { return 0; } }
@method_id(102) fun unreachedTry(x: int): int { val k = 0; if (k > 0) { try { x = 1 / x; } catch { return 0; } } return x; }
const DEBUG = false
@method_id(103) fun debugTry(x: int): int { if (DEBUG) { try { x = 1 / x; } catch { return 0; } } return x; }
@method_id(104) fun lateTry(x: int): int { return x; try { x = 1 / x; } catch { return 0; } return x; }
@method_id(105) fun hook() {}

@method_id(1001)
fun lastInTry(x: int): int {
    setTvmRegisterC3(savingCode());
    try { return plain(x); } catch (e) { return -e; }
}

@method_id(1002)
fun lastAfterTry(x: int): int {
    setTvmRegisterC3(savingCode());
    try { if (x > 5) { return 100 / x; } x = 10 / x; } catch { x = 77; }
    return plain(x);
}

@method_id(1003) fun keepsItsStack(x: int, y: int) { setTvmRegisterC3(catchingCode()); return needlessTry(x) + y; }
@method_id(1004) fun keepsItsStackToo(x: int, y: int) { setTvmRegisterC3(catchingCode()); return unreachedTry(x) + y; }
@method_id(1005) fun afterDebugTry(x: int, y: int) { setTvmRegisterC3(catchingCode()); return debugTry(x) + y; }
@method_id(1006) fun afterLateTry(x: int, y: int) { setTvmRegisterC3(catchingCode()); return lateTry(x) + y; }

// No variable is live, so the official build loses nothing, though the old code has no `try`.
fun emptyingCode(): continuation asm "<{ TRY:<{ 50 THROW }>CATCH<{ 2DROP }> }>c PUSHREFSLICE BLESS"
@noinline fun upgrade() { setTvmRegisterC3(emptyingCode()); hook(); }
@method_id(1007) fun nothingLive(x: int, y: int) { if (x > y) { upgrade(); } return 7; }

fun main() {}

/**
@testcase | 1001 | 2 | 1002
@testcase | 1002 | 2 | 1005
@testcase | 1003 | 1 5 | 55
@testcase | 1004 | 1 5 | 55
@testcase | 1005 | 1 5 | 55
@testcase | 1006 | 1 5 | 55
@testcase | 1007 | 5 1 | 7
*/
