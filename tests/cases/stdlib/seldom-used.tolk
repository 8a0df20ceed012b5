// Seldom-used library functions: older spellings, and reflection on a value.
import "@stdlib/reflection"
import "@stdlib/strings"

@method_id(101)
fun ofStrings() {
    return (stringCrc32("tolk"), stringCrc16("tolk"), stringSha256_32("tolk"), stringSha256("tolk") == "tolk".sha256(),
        stringToBase256("tolk"), stringHexToSlice("A5_"));
}

@method_id(102)
fun emptyMap() { return createEmptyMap<int8, bool>().isEmpty(); }

@method_id(103)
fun inAnotherShard() {
    val closeTo = address("0:ab00000000000000000000000000000000000000000000000000000000000000");
    val own = address("0:1234000000000000000000000000000000000000000000000000000000000000");
    val moved = own.buildSameAddressInAnotherShard({ fixedPrefixLength: 8, closeTo });
    return address.fromValidBuilder(moved).getWorkchainAndHash().1 >> 240;
}

@method_id(104)
fun typesOfValues(n: int) {
    return (reflect.typeNameOfObject(n as int8).equalTo("int8"), reflect.typeUniqueIdxOfObject(n), reflect.typeUniqueIdxOf<uint64>());
}

fun fail(): int { throw 77; }

@method_id(105)
fun argumentIsNotEvaluated() { return reflect.typeUniqueIdxOfObject(fail()); }

@method_id(106)
fun argumentIsEvaluated() { return reflect.stackSizeOfObject(fail()); }

fun main() {}

/**
@testcase | 101 | | 2512058545 44116 2149741506 -1 1953459307 x{A5_}
@testcase | 102 | | -1
@testcase | 103 | | 43828
@testcase | 104 | 1 | -1 1 11
@testcase | 105 | | 1
@testcase | 106 | | exit code 77
*/
