// Reserving checks its mode before its amount, so it cannot stand in for a check of the amount.
fun ignore(test: bool): int {
    if (test) { return 1; }
    return 1;
}

@method_id(1001)
fun reserveWithBadMode(amount: int) {
    ignore(amount == 0);
    reserveToncoinsOnBalance(amount, 64);
    return 1;
}

fun main() {}

/**
@testcase | 1001 | null | exit code 7
@testcase | 1001 | 1 | exit code 5
*/
