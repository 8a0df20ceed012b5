// Each function that reads the transaction's context finds its own place in `c7`.
import "@stdlib/gas-payments"

@pure fun context(): tuple asm "c7 PUSH" "FIRST"
fun setContext(context: tuple): void asm "SINGLE" "c7 POP"

fun place(index: int, value: unknown) {
    var params = context();
    params.set(value, index);
    setContext(params);
}

@method_id(101)
fun numbers() {
    var index = 3;
    while (index < 16) {
        place(index, 1000 + index);
        index += 1;
    }
    return (
        blockchain.now(), blockchain.currentBlockLogicalTime(), blockchain.logicalTime(),
        contract.getStoragePaidPayment(), contract.getStorageDuePayment(),
    );
}

@method_id(102)
fun code() {
    place(10, (7 as uint8).toCell());
    return contract.getCode().beginParse();
}

@method_id(103)
fun configuration(index: int) {
    var params: map<int32, cell> = [];
    params.set(-5, (8 as uint8).toCell());
    place(9, params.toLowLevelDict());
    return blockchain.configParam(index);
}

@pure fun actions(): cell asm "c5 PUSH"

@method_id(104)
fun reserveByItsOlderName() {
    reserveToncoinsOnBalance(5, RESERVE_MODE_AT_MOST);
    return actions();
}

@method_id(105)
fun estimatingSendsNothing() {
    val message = createMessage({ bounce: false, value: 1, dest: (0, 0) });
    val estimate = message.estimateFeeWithoutSending(SEND_MODE_REGULAR);
    val depthBefore = actions().depth();
    return (depthBefore, message.sendAndEstimateFee(SEND_MODE_REGULAR) == estimate, actions());
}

fun main() {}

/**
@testcase | 101 | | 1003 1004 1005 1012 1015
@testcase | 102 | | x{07}
@testcase | 103 | -5 | C{F818FA08B955B4796CF7C7CE7B627763EFD83FDAC35F71CD7688165AB50E6690}
@testcase | 103 | 5 | (null)
@testcase | 104 | | C{91FBEF365952C7E1A8E9CCDE8342E06EABDBB497389E336C32549B3C11FE6876}
@testcase | 105 | | 0 -1 C{C45AAC06CA17CB4BC2F1F35F122D66B4E35E97C323AE958CC76C800E90CDE7F4}
*/
