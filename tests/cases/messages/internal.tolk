// The header of an internal message, with its options known early and known late.
struct (0x01020304) Ping { id: uint64 }

const TO = address("0:00000000000000000000000000000000000000000000000000000000000000aa")

@method_id(101)
fun constantModes() {
    return (
        createMessage({ bounce: BounceMode.NoBounce, value: 5, dest: TO }),
        createMessage({ bounce: BounceMode.Only256BitsOfBody, value: 5, dest: TO }),
        createMessage({ bounce: BounceMode.RichBounce, value: 5, dest: TO }),
        createMessage({ bounce: BounceMode.RichBounceOnlyRootCell, value: 5, dest: TO }),
    );
}

@method_id(102)
fun modeAtRunTime(bounce: BounceMode) { return createMessage({ bounce, value: 5, dest: TO }); }

@method_id(103)
fun flagAtRunTime(bounce: bool) { return createMessage({ bounce, value: 5, dest: TO }); }

@method_id(104)
fun extraCurrencies(amount: coins) {
    var extra: ExtraCurrenciesMap = [];
    return createMessage({ bounce: false, value: (amount, extra.set(1, 100)), dest: TO, body: Ping { id: 7 } });
}

@noinline
fun build(options: CreateMessageOptions<Ping>) { return createMessage(options); }

@method_id(105)
fun everyDestination() {
    val body = Ping { id: 7 };
    val state = ContractState { code: "code" as unknown as cell, data: createEmptyCell() };
    return (
        build({ bounce: true, value: 1, dest: TO, body }),
        build({ bounce: true, value: 1, dest: beginCell().storeAddress(TO), body }),
        build({ bounce: true, value: 1, dest: (0, 0xaa), body }),
        build({ bounce: BounceMode.RichBounce, value: 1, dest: { stateInit: state }, body }),
        build({ bounce: false, value: 1, dest: { stateInit: state.code, workchain: -1 }, body }),
        build({ bounce: false, value: 1, dest: { stateInit: state, toShard: { fixedPrefixLength: 4, closeTo: TO } }, body }),
    );
}

@method_id(106)
fun badDestination(workchain: int8, hash: uint256) {
    return createMessage({ bounce: false, value: 0, dest: (workchain, hash) });
}

fun main() {}

/**
@testcase | 101 | | C{A2FEE96F8C35B8637FF357ACB7D9E20C6A235B2B422F0FFC2D4F35F75812044B} C{21F701B1852BE0A3DF750D4357436BD674BFC03E736E684E7EA0841A6CA3521F} C{D8016B7760CE8F282707E2058A8E81863EBEDF80F66221BF702956EECDA151B3} C{C60A83C55D11B72B613D2A8F342E2C83DB15F313F82161627010DFE39C139F73}
@testcase | 102 | 0 | C{A2FEE96F8C35B8637FF357ACB7D9E20C6A235B2B422F0FFC2D4F35F75812044B}
@testcase | 102 | 1 | C{21F701B1852BE0A3DF750D4357436BD674BFC03E736E684E7EA0841A6CA3521F}
@testcase | 102 | 2 | C{D8016B7760CE8F282707E2058A8E81863EBEDF80F66221BF702956EECDA151B3}
@testcase | 102 | 3 | C{C60A83C55D11B72B613D2A8F342E2C83DB15F313F82161627010DFE39C139F73}
@testcase | 103 | 0 | C{A2FEE96F8C35B8637FF357ACB7D9E20C6A235B2B422F0FFC2D4F35F75812044B}
@testcase | 103 | -1 | C{21F701B1852BE0A3DF750D4357436BD674BFC03E736E684E7EA0841A6CA3521F}
@testcase | 104 | 5 | C{0261D39B605B0E9DD403F57AE8901B7E7C6750C48A9E90E8B77D2AA192743166}
@testcase | 104 | -5 | exit code 5
@testcase | 105 | | C{506A6E0333AB7E32B17A73BAF8705FF1EDC104BF76B15DF3AA505B0E55B84A5F} C{506A6E0333AB7E32B17A73BAF8705FF1EDC104BF76B15DF3AA505B0E55B84A5F} C{506A6E0333AB7E32B17A73BAF8705FF1EDC104BF76B15DF3AA505B0E55B84A5F} C{65CB6025B412560A9B847FC5B5C2E9A543192F1127FC4FC3371B50910CE08015} C{824C74E50852E1F29FAE7B84E1296DEE660E0DA2EAD338A1600D5C57D6D1CF21} C{7767DBA31DDB06F16636FDEC13AE58C1D5F569BD963D9F26894E59ACC77DFB75}
@testcase | 106 | 128 0 | exit code 5
@testcase | 106 | 0 -1 | exit code 5
*/
