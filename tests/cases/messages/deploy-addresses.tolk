// The address of a contract follows from its initial state, and from the shard that it is put in.
const NEAR = address("0:f0f0000000000000000000000000000000000000000000000000000000000000")

fun state() { return ContractState { code: "code" as unknown as cell, data: "data" as unknown as cell }; }

@method_id(101)
fun plain() {
    val init = StateInit { fixedPrefixLength: null, special: null, code: state().code, data: state().data, library: null };
    val a = AutoDeployAddress { stateInit: state() }.calculateAddress();
    val b = AutoDeployAddress { stateInit: init.toCell() }.calculateAddress();
    return (a, a == b, a.getWorkchainAndHash().1 == StateInit.calcHashCodeData(state().code, state().data));
}

@method_id(102)
fun sharded(fixedPrefixLength: int) {
    return AutoDeployAddress { workchain: -1, stateInit: state(), toShard: { fixedPrefixLength, closeTo: NEAR } }.calculateAddress();
}

@method_id(103)
fun shardedByAConstant() {
    val dest = AutoDeployAddress { stateInit: state(), toShard: { fixedPrefixLength: 8, closeTo: NEAR } };
    val hash = StateInit.calcHashPrefixCodeData(8, state().code, state().data);
    val unsharded = address.fromWorkchainAndHash(0, hash);
    return (
        createMessage({ bounce: false, value: 0, dest, body: createEmptyCell() }),
        unsharded.calculateSameAddressInAnotherShard(dest.toShard!) == dest.calculateAddress(),
        dest.addressMatches(unsharded),
        dest.addressMatches(address.fromWorkchainAndHash(-1, hash)),
        dest.addressMatches(NEAR),
    );
}

@method_id(104)
fun matchesWithoutAShard() {
    val dest = AutoDeployAddress { stateInit: state() };
    return (dest.addressMatches(address.fromValidBuilder(dest.buildAddress())), dest.addressMatches(NEAR));
}

fun main() {}

/**
@testcase | 101 | | x{8017C7813F3E074ABA1200E2A5ED23522AD02E1C11D4D90CE7FBDDF480605B180FD_} -1 -1
@testcase | 102 | 1 | x{9FF48567F50334CBCD4CD47E03C4B3E0CAAD52B3F6A5AE572C87DD0B57A20BE509F_}
@testcase | 102 | 8 | x{9FFE13F3A94CC23D4C6060C65E2C416ED80AF51655F071D7480BF515B4E0A12E123_}
@testcase | 102 | 31 | x{9FFE1E000027D2F5F40DB505B142AAEE8D4F4A53CEB9864E72CE605A01F37D36825_}
@testcase | 102 | 32 | exit code 5
@testcase | 103 | | C{50E6C7F770142157E17AE31051E9E4217C5E03469EAA6988377115F74AAB92B5} -1 -1 0 0
@testcase | 104 | | -1 0
*/
