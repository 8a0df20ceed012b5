// `catch` sees locals, globals and storage as they were before `try`.
struct Detail { line: int, column: int }

global total: int

@noinline
fun checked(n: int) {
    assert (n >= 0) throw 100 - n;
    return n;
}

fun refuse(): never { throw (90, Detail { line: 3, column: 4 }); }

@method_id(101)
fun rollsBack(n: int) {
    var local = 1;
    total = 1;
    contract.setData(beginCell().storeUint(1, 8).endCell());
    try {
        (local, total) = (2, 2);
        contract.setData(beginCell().storeUint(2, 8).endCell());
        checked(n);
    } catch (code) {
        local += code;
    }
    return (local, total, contract.getData().beginParse().preloadUint(8));
}

@method_id(102)
fun wideArgument() {
    try { refuse(); } catch (code, detail) { return (code, detail as Detail); }
}

@method_id(103)
fun argumentOfAMachineError(zero: int) {
    try { return (1 / zero, 0); } catch (code, argument) { return (code, argument as int); }
}

@method_id(104)
fun rethrows(n: int) {
    try {
        try {
            return checked(n);
        } catch (code) {
            assert (code < 120) throw code + 1;
        }
        return 0;
    } catch (code) {
        return -code;
    }
}

@method_id(105)
fun insideALoop(n: int) {
    var (sum, failures) = (0, 0);
    repeat (n) {
        try {
            sum += 10;
            checked(n % 2 - 1);
        } catch {
            failures += 1;
        }
        n -= 1;
    }
    return (sum, failures);
}

@method_id(106)
fun codeIsEvaluatedOnFailure(n: int) {
    assert (n == 0) throw 400 / n;
    return true;
}

@method_id(107)
fun codeOutOfRange(n: int) {
    assert (n == 0) throw 70000;
    return true;
}

fun main() {}

/**
@testcase | 101 | 1   | 2 2 2
@testcase | 101 | -1  | 102 1 1
@testcase | 102 |     | 90 3 4
@testcase | 103 | 0   | 4 0
@testcase | 104 | 5   | 5
@testcase | 104 | -5  | 0
@testcase | 104 | -50 | -151
@testcase | 105 | 4   | 20 2
@testcase | 106 | 0   | -1
@testcase | 106 | 4   | exit code 100
@testcase | 107 | 0   | -1
@testcase | 107 | 1   | exit code 5
*/
