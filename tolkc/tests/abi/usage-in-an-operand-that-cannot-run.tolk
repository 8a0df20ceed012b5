// An operand that cannot run still adds its messages and errors, though not those of its callees.
global prices: map<int8, int8>

fun checked(x: int): int {
    assert (x > 0) throw 67;
    return x;
}

get fun price(known: int) {
    val sent = true ? 1 : createMessage({ bounce: true, value: 1, dest: contract.getAddress(), body: createEmptyCell() }).hash();
    return (sent, false ? checked(prices.mustGet(1, 77)) : 1, known ?? prices.mustGet(2, 78));
}

fun onInternalMessage(in: InMessage) {}
