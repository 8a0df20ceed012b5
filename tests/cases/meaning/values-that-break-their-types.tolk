// A value that breaks its type throws where an operation is written on it, even if the operation
// cannot affect the outcome.
import "@stdlib/gas-payments"

global unset: int
global trace: int

fun quietDouble(a: int): int asm "DUP" "QADD"
fun probeSlice(x: unknown): void asm "SBITS" "DROP"
fun probeInt(x: unknown): void asm "0 PUSHINT" "ADD" "DROP"
fun probeTuple(x: unknown): void asm "TLEN" "DROP"

@method_id(101) fun masked(x: int) { return (x & 255) < 256; }
@method_id(102) fun emptyBranch(x: int) { if (x > 0) {} return 1; }
@method_id(103) fun noBits(b: builder) { return b.storeUint(0, 0); }
@method_id(104) fun sameSides(c: bool) { return c ? 1 : 1; }
@method_id(105) fun sameArms(c: bool) { var r = 0; if (c) { r = 2; } else { r = 2; } return r; }
@method_id(106) fun timesZero(x: int) { return x * 0; }
@method_id(107) fun orZero(x: int) { return x | 0; }
@method_id(108) fun plusZero(x: int) { return x + 0; }
@method_id(109) fun plusFoundZero(x: int, y: int) { return x + (y & 0); }
@method_id(110) fun unsetGlobal(skip: bool) { val big = unset > 5; if (skip) { return false; } return big; }
@method_id(111) fun zeroTest(x: int, skip: bool) { val isZero = x == 0; assert (!skip) throw 50; return isZero ? 3 : 4; }
@method_id(112) fun negatedTest(x: int, skip: bool) { val less = x < 3; assert (!skip) throw 50; return !less; }
@method_id(113) fun noLoad(s: slice) { s.loadUint(0); return s; }
@method_id(114) fun sameAddress(a: address) { return a == a; }
@method_id(115) fun smallest(x: int, skip: bool) { val m = min(x, 3); if (skip) { return 0; } return m; }
@method_id(116) fun size(s: slice, skip: bool) { val n = s.remainingBitsCount(); if (skip) { return 0; } return n; }
@method_id(117) fun probes(x: unknown, which: int) { match (which) { 0 => probeSlice(x), 1 => probeInt(x), else => probeTuple(x) } return 1; }
@method_id(118) fun nan(x: int, skip: bool) { val same = quietDouble(x) ^ 1; if (skip) { return 0; } return same; }
@method_id(119) fun caught(x: int) { var r = false; try { val big = x > 5; trace = 1; r = big; } catch { return 7; } return r ? 1 : 0; }
@method_id(120) fun beforeTry(x: int) { val big = x > 5; try { return big ? 1 : 0; } catch { return 7; } }
@method_id(121) fun maybeRef(x: unknown, skip: bool) { val b = beginCell().storeMaybeRef(x as cell?); if (skip) { return 0; } return b.bitsCount(); }
@method_id(122) fun sliceHash(s: slice, skip: bool) { val h = s.hash(); if (skip) { return 0; } return h & 1; }
@method_id(123) fun copied(x: unknown) { return beginCell().storeBuilder(x as builder).bitsCount(); }
@method_id(124) fun reopened(s: slice) { return beginCell().storeSlice(s).toSlice(); }
@method_id(125) fun twiceNegated(x: int) { return ~(~x); }
@method_id(126) fun loopTest(x: int) { var n = 0; while (x != 0) { n += 1; x = 0; } return n; }
@method_id(128) fun fee(x: int, skip: bool): int { val f = calculateOriginalForwardFee(0, x); if (skip) { return 0; } return f; }
@noinline fun ignores(x: int) { return (x & 1) < 2; }
@method_id(129) fun passed(x: int) { return (ignores(1), ignores(x)); }
@method_id(130) fun emptyTest(c: bool) { if (c) {} return 1; }
@method_id(131) fun both(a: bool, b: bool) { return a && b; }

fun main() {}

/**
@testcase | 101 | 5 | -1
@testcase | 101 | null | exit code 7
@testcase | 102 | null | exit code 7
@testcase | 103 | null | exit code 7
@testcase | 104 | null | exit code 7
@testcase | 105 | null | exit code 7
@testcase | 106 | null | exit code 7
@testcase | 107 | null | exit code 7
@testcase | 108 | null | (null)
@testcase | 109 | null 1 | exit code 7
@testcase | 110 | -1 | exit code 7
@testcase | 111 | null -1 | exit code 50
@testcase | 112 | null -1 | exit code 7
@testcase | 113 | null | exit code 7
@testcase | 114 | null | exit code 7
@testcase | 115 | null -1 | exit code 7
@testcase | 116 | null -1 | exit code 7
@testcase | 117 | 4 1 | 1
@testcase | 117 | null 0 | exit code 7
@testcase | 117 | null 1 | exit code 7
@testcase | 117 | null 2 | exit code 7
@testcase | 118 | (1<<255) -1 | exit code 4
@testcase | 118 | 4 0 | 9
@testcase | 119 | null | 7
@testcase | 120 | null | exit code 7
@testcase | 121 | 4 -1 | exit code 7
@testcase | 121 | null 0 | 1
@testcase | 122 | null -1 | exit code 7
@testcase | 123 | null | exit code 7
@testcase | 124 | null | exit code 7
@testcase | 125 | null | (null)
@testcase | 126 | null | exit code 7
@testcase | 128 | -1 -1 | exit code 5
@testcase | 128 | null -1 | exit code 7
@testcase | 129 | null | exit code 7
@testcase | 130 | null | 1
@testcase | 131 | -1 null | exit code 7
@testcase | 131 | null 0 | exit code 7
*/
