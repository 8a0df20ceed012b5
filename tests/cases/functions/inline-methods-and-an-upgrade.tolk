// Which calls of an `@inline` or `@inline_ref` method reach the new code, which answers 42.
fun upgrade(): void asm "CONT:<{ 2DROP 42 PUSHINT }> c3 POP"
fun depth(): int asm "DEPTH"

@method_id(1001) fun fromBefore(x: int): int { upgrade(); return hook(x); }

@inline_ref @method_id(52) fun hook(x: int): int { return x + 1; }
@inline_ref @method_id(53) fun exposed(x: int) { return x + (depth() > 100 ? 1 : 0); }
@inline_ref @method_id(54) fun catching(x: int) { try { return 10 / x; } catch { return 1; } }
@inline @method_id(55) fun recursive(x: int): int { return x > 0 ? recursive(x - 1) + 1 : 0; }
@inline @method_id(56) fun expanded(x: int) { return x + 1; }

@method_id(1002) fun fromAfter(x: int) { upgrade(); return hook(x); }
@method_id(1003) fun fromExposed(x: int) { upgrade(); return hook(x) + (depth() > 100 ? 1 : 0); }
@method_id(1004) fun toExposed(x: int) { upgrade(); return exposed(x); }
@method_id(1005) fun toCatching(x: int) { upgrade(); return catching(x); }
@method_id(1006) fun toRecursive(x: int) { upgrade(); return recursive(x); }
@method_id(1007) fun toExpanded(x: int) { upgrade(); return expanded(x); }

fun main() {}

/**
@testcase | 1001 | 1 | 42
@testcase | 1002 | 1 | 2
@testcase | 1003 | 1 | 2
@testcase | 1004 | 1 | 1
@testcase | 1005 | 1 | 10
@testcase | 1006 | 1 | 43
@testcase | 1007 | 1 | 2
@testcase | 1006 | 0 | 0
*/
