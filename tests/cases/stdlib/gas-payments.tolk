// Fees, by how they respond to each argument.
import "@stdlib/gas-payments"

@method_id(101)
fun gasFees() {
    return (
        calculateGasFeeWithoutFlatPrice(BASECHAIN, 2000) == 2 * calculateGasFeeWithoutFlatPrice(BASECHAIN, 1000),
        calculateGasFee(BASECHAIN, 1) == calculateGasFee(BASECHAIN, 2),
        calculateGasFee(MASTERCHAIN, 1000) > calculateGasFee(BASECHAIN, 1000),
    );
}

@method_id(102)
fun forwardFees() {
    val lump = calculateForwardFee(BASECHAIN, 0, 0);
    return (
        calculateForwardFeeWithoutLumpPrice(BASECHAIN, 0, 1) / calculateForwardFeeWithoutLumpPrice(BASECHAIN, 1, 0),
        calculateForwardFee(BASECHAIN, 8, 1) - lump == calculateForwardFeeWithoutLumpPrice(BASECHAIN, 8, 1),
        calculateOriginalForwardFee(BASECHAIN, 2000) / 100,
    );
}

@method_id(103)
fun storageFees() { return calculateStorageFee(BASECHAIN, 1 << 16, 0, 3) / calculateStorageFee(BASECHAIN, 1 << 16, 1, 0); }

@method_id(104)
fun gasUsed() {
    acceptExternalMessage();
    setGasLimitToMaximum();
    val before = getGasConsumedAtTheMoment();
    setGasLimit(100000);
    return getGasConsumedAtTheMoment() > before;
}

fun main() {}

/**
@testcase | 101 | | -1 -1 -1
@testcase | 102 | | 100 -1 29
@testcase | 103 | | 1500
@testcase | 104 | | -1
*/
