// Addresses compare by their bits, and cells by their hashes.
const OWNER = address("0:1111111111111111111111111111111111111111111111111111111111111111")
const OTHER = address("0:2222222222222222222222222222222222222222222222222222222222222222")

@method_id(101)
fun addresses(isOwner: bool) {
    val sender = isOwner ? OWNER : OTHER;
    return (sender == OWNER, sender != OWNER, createAddressNone() == sender);
}

@method_id(102)
fun cells(n: int8) {
    val seven = beginCell().storeInt(7, 8).endCell();
    return (n.toCell() == seven, seven != n.toCell());
}

fun main() {}

/**
@testcase | 101 | -1 | -1 0 0
@testcase | 101 | 0  | 0 -1 0
@testcase | 102 | 7  | -1 0
@testcase | 102 | 8  | 0 -1
*/
