// Declared prefixes, generated prefixes, `null` and `void`.
struct (0x1) Start { speed: uint4 }
struct (0b001) Stop {}
struct (0x45) Turn { angle: int8 }
type Command = Start | Stop | Turn

type Either = uint4 | uint8
type Three = uint4 | uint8 | bool
type ThreeOrNull = uint4 | null | uint8 | bool
type Trailing = uint8 | void
type CommandOrEnd = Start | Turn | void

fun T.again(s: slice) { return T.fromSlice(s).toCell().beginParse(); }

@method_id(101)
fun declared(s: slice) { return Command.again(s); }

@method_id(102)
fun ownExitCode(s: slice) { return Command.fromSlice(s, { throwIfOpcodeDoesNotMatch: 65000 }) is Stop; }

@method_id(103)
fun either(s: slice) { return Either.fromSlice(s); }

@method_id(104)
fun three(s: slice) { return Three.fromSlice(s); }

@method_id(105)
fun threeOrNull(s: slice) { return (ThreeOrNull.fromSlice(s), ThreeOrNull.again(s)); }

@method_id(106)
fun trailing(s: slice) { return (Trailing.fromSlice(s) is void, Trailing.again(s)); }

@method_id(107)
fun commandOrEnd(s: slice) { return CommandOrEnd.again(s); }

@method_id(108)
fun maybeKeepsThePrefix(s: slice) { return s.loadAny<Start?>(); }

@method_id(109)
fun skipped(s: slice) { return s.skipAny<Command>(); }

@method_id(110)
fun optionalReferences(present: bool) {
    val value: (cell?, string?) = present ? (createEmptyCell() as cell?, "hi" as string?) : (null as cell?, null as string?);
    val c = value.toCell();
    return (c.beginParse().remainingBitsAndRefsCount(), c.load().1 == null);
}

fun main() {}

/**
@testcase | 101 | x{17} | x{17}
@testcase | 101 | x{3_} | x{3_}
@testcase | 101 | x{45FF} | x{45FF}
@testcase | 101 | x{46FF} | exit code 63
@testcase | 101 | x{} | exit code 63
@testcase | 101 | x{45F} | exit code 9
@testcase | 102 | x{46} | exit code 65000
@testcase | 103 | x{3C_} | 7 132
@testcase | 103 | x{80C_} | 1 43
@testcase | 103 | x{} | exit code 9
@testcase | 104 | x{1E_} | 7 132
@testcase | 104 | x{406_} | 1 43
@testcase | 104 | x{B_} | -1 2
@testcase | 104 | x{F_} | exit code 63
@testcase | 105 | x{4_} | (null) 0 x{4_}
@testcase | 105 | x{8F_} | 7 132 x{8F_}
@testcase | 105 | x{A03_} | 1 43 x{A03_}
@testcase | 105 | x{D} | -1 2 x{D}
@testcase | 105 | x{F} | exit code 63
@testcase | 106 | x{} | -1 x{}
@testcase | 106 | x{07} | 0 x{07}
@testcase | 106 | x{0} | exit code 9
@testcase | 107 | x{} | x{}
@testcase | 107 | x{12} | x{12}
@testcase | 107 | x{22} | exit code 63
@testcase | 108 | x{4_} | (null)
@testcase | 108 | x{894_} | 2
@testcase | 108 | x{914_} | exit code 63
@testcase | 109 | x{45FFAB} | x{AB}
@testcase | 109 | x{2AB} | x{55C_}
@testcase | 109 | x{FFAB} | exit code 63
@testcase | 110 | -1 | 2 2 0
@testcase | 110 | 0 | 2 0 -1
*/
