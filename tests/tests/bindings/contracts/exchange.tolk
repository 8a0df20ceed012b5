contract Exchange { storage: Book }

struct Book { owner: address, orders: uint32 }
struct Order { id: uint64, price: coins }
struct Filled { paid: coins }
struct Refused { code: uint8 }
struct Pair<A, B> { a: A, b: B }

enum Fault { TooDear = 401 }

global calls: int

fun feeOf(amount: coins): coins { return amount * 3 / 1000 }

fun Order.digest(self): uint256 { return self.toCell().hash() }

fun Order.free(id: uint64): Order { return { id, price: 0 } }

fun Order.raise(mutate self, by: coins): self {
    self.price += by;
    return self;
}

fun Order.check(self): self {
    assert (self.price < 100) throw Fault.TooDear;
    return self;
}

fun Pair<int8, int8>.sum(self): int16 { return self.a + self.b }

fun divide(mutate rest: uint32, by: uint32, mutate last: Order?): uint32 {
    val whole = rest / by;
    rest %= by;
    last = whole == 0 ? null : Order.free(whole);
    return whole;
}

fun settle(outcome: Filled | Refused): Refused | Filled | null {
    match (outcome) {
        Filled => return Refused { code: 1 },
        Refused => return outcome.code == 0 ? null : Filled { paid: outcome.code as coins },
    }
}

fun increment(x: int8): int8 asm "INC"

@method_id(1)
fun seven(): int { return 7 }

fun byNumber(): int8 asm "1 CALLDICT"

fun `utils::count`(): int8 {
    calls = 5;
    return calls;
}

fun spin() { while (true) { calls = 1 } }

fun surroundings(): (address, cell, coins, uint32) {
    return (contract.getAddress(), contract.getCode(), contract.getOriginalBalance(), blockchain.now());
}

fun stateOf(code: cell): ContractState { return { code, data: contract.getData() } }

get fun orders(): uint32 { return Book.fromCell(contract.getData()).orders }

get fun lastOutcome(): Filled | Refused { return Refused { code: 9 } }

fun onInternalMessage(in: InMessage) {
    contract.setData(Filled { paid: feeOf(in.valueCoins) }.toCell());
}
