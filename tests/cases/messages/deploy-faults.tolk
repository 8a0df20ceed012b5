// When two parts of an `AutoDeployAddress` are bad, the order of the steps decides the exit code.
const NEAR = address("0:0000000000000000000000000000000000000000000000000000000000000000")

fun sharded(workchain: int, length: int): AutoDeployAddress {
    return { workchain, stateInit: createEmptyCell(), toShard: { fixedPrefixLength: length, closeTo: NEAR } };
}

@method_id(101)
fun shardBeforeWorkchain(workchain: int, length: int) {
    return sharded(workchain, length).calculateAddress();
}

@method_id(102)
fun hashBeforeWorkchain(workchain: int, state: cell) {
    return AutoDeployAddress { workchain, stateInit: state }.calculateAddress();
}

@method_id(103)
fun messageStartsWithWorkchain(workchain: int, code: cell) {
    val dest = AutoDeployAddress { workchain, stateInit: { code, data: code } };
    return createMessage({ bounce: false, value: 0, dest });
}

@method_id(104)
fun messageStoresWorkchainBeforeShard(workchain: int, length: int) {
    return createMessage({ bounce: false, value: 0, dest: sharded(workchain, length) });
}

@method_id(105)
fun shardBeforeAddress(length: int, other: address) {
    return sharded(0, length).addressMatches(other);
}

fun main() {}

/**
@testcase | 101 | 300 0 | exit code 4
@testcase | 101 | 300 8 | exit code 5
@testcase | 101 | 0 0 | exit code 4
@testcase | 102 | 300 null | exit code 7
@testcase | 103 | 300 null | exit code 5
@testcase | 103 | 0 null | exit code 7
@testcase | 104 | 300 0 | exit code 5
@testcase | 104 | 0 0 | exit code 4
@testcase | 105 | 0 x{} | exit code 4
@testcase | 105 | 8 x{} | exit code 9
*/
