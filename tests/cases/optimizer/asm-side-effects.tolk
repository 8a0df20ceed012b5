// What an `asm` body does stays, whatever its declaration or its other operand suggests.

@pure
fun replaceData(data: cell): int
    asm "c4 POP c4 PUSH CDEPTH"

fun throwWhen(code: int, condition: int): void
    asm "THROWANYIF"

fun stored() { return contract.getData().beginParse().loadUint(8); }

@method_id(1001)
fun pureButWrites(x: int) {
    contract.setData(beginCell().storeUint(1, 8).endCell());
    val before = stored();
    val depth = replaceData(beginCell().storeUint(x, 8).endCell());
    return (before, depth, stored());
}

@method_id(1002)
fun codeIsCheckedFirst(code: int, condition: int) {
    throwWhen(code, condition);
    return 1;
}

fun main() {}

/**
@testcase | 1001 | 7 | 1 0 7
@testcase | 1002 | 70000 0 | exit code 5
@testcase | 1002 | -1 0 | exit code 5
@testcase | 1002 | 77 0 | 1
@testcase | 1002 | 77 1 | exit code 77
*/
