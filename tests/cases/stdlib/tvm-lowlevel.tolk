// Registers and continuations.
import "@stdlib/tvm-lowlevel"

fun run(code: continuation): int asm "0 1 CALLXARGS"

@method_id(101)
fun sliceAsCode(code: slice) { return run(transformSliceToContinuation(code)); }

@method_id(102)
fun dispatcherRoundTrip(n: int) {
    setTvmRegisterC3(getTvmRegisterC3());
    n.stackMoveToTop();
    return n;
}

@method_id(103)
fun exitCodes() { return (VmExitCode.CellUnderflow, VmExitCode.OpcodeDoesNotMatch); }

fun main() {}

/**
@testcase | 101 | x{77} | 7
@testcase | 101 | x{F209} | exit code 9
@testcase | 102 | 4 | 4
@testcase | 103 | | 9 63
*/
