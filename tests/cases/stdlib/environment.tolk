// The contract's own state, and pseudo-random numbers from a known seed.
@method_id(101)
fun storage() {
    contract.setData(beginCell().storeUint(7, 8).endCell());
    commitContractDataAndActions();
    return contract.getData().beginParse();
}

@method_id(102)
fun balance() { return contract.getOriginalBalance() == contract.getOriginalBalanceWithExtraCurrencies().0; }

@method_id(103)
fun seeded(seed: int) {
    random.setSeed(seed);
    val before = random.getSeed();
    random.initializeBy(2);
    return (before, random.uint256(), random.range(1000), random.range(-1000));
}

@method_id(104)
fun initializedByTime() {
    random.setSeed(1);
    random.initialize();
    val first = random.getSeed();
    random.setSeed(1);
    random.initializeBy(blockchain.logicalTime());
    return first == random.getSeed();
}

fun actions(): cell asm "c5 PUSH"

@method_id(105)
fun queuedActions() {
    reserveGramsOnBalance(5, RESERVE_MODE_AT_MOST | RESERVE_MODE_BOUNCE_ON_ACTION_FAIL);
    reserveExtraCurrenciesOnBalance(6, null, RESERVE_MODE_ALL_BUT_AMOUNT);
    createMessage({ bounce: false, value: 1, dest: (0, 0) }).send(SEND_MODE_CARRY_ALL_BALANCE | SEND_MODE_DESTROY);
    sendRawMessage(createEmptyCell(), SEND_MODE_IGNORE_ERRORS);
    contract.setCodePostponed(createEmptyCell());
    return actions();
}

@method_id(106)
fun loggingLeavesTheStackAlone() {
    debug.print((1, 2));
    debug.printString("text");
    debug.dumpStack();
    return 3;
}

fun main() {}

/**
@testcase | 101 | | x{07}
@testcase | 102 | | -1
@testcase | 103 | 1 | 1 78679066387494964388637979055379807928016752120092768571094785569673641774014 492 -863
@testcase | 104 | | -1
@testcase | 105 | | C{EADD0CE440AC04B7A35904FACB98E06266C1F5F8962E53E5530DE32E0C76A0BE}
@testcase | 106 | | 3
*/
