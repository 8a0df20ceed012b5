// Over a pruned branch, a cell's hash is not that of its plain representation.
import "@stdlib/exotic-cells"

@noinline
fun seven() { return 7; }

fun pruned(): cell {
    return beginCell().storeUint(1, 8).storeUint(1, 8).storeUint(seven(), 256).storeUint(0, 16).endCellSpecial();
}

@method_id(1001)
fun overAPrunedBranch() {
    val code = beginCell().storeRef(pruned()).endCell().beginParse().loadRef();
    return StateInit.calcHashCodeData(code, beginCell().storeUint(seven(), 8).storeRef(code).endCell());
}

fun main() {}

/**
@testcase | 1001 | | 74542785965232691811458165627155061039579567682210069683149302576381123696816
*/
