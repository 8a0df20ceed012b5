// A constant-product pool, with a bug planted in its formula for `amm.rs` to find.

contract Pool {
    storage: Reserves
    incomingMessages: Swap
}

struct Reserves {
    sold: coins
    bought: coins
}

struct (0x25938561) Swap { amount: coins }

/// The fee is 0.3%, in millionths.
const KEPT = 997000
const WHOLE = 1000000

/// What the pool pays for `amount`.
fun Reserves.quote(self, amount: coins): coins {
    val net = amount * KEPT;
    return net * self.bought / (self.sold * WHOLE + net);
}

/// The same formula, mended: `mulDivFloor` has 513 bits for the product.
fun Reserves.mendedQuote(self, amount: coins): coins {
    val net = amount * KEPT;
    return mulDivFloor(net, self.bought, self.sold * WHOLE + net);
}

fun Reserves.swap(mutate self, amount: coins): coins {
    val paid = self.quote(amount);
    self.sold += amount;
    self.bought -= paid;
    return paid;
}

fun onInternalMessage(in: InMessage) {
    var reserves = Reserves.fromCell(contract.getData());
    reserves.swap(Swap.fromSlice(in.body).amount);
    contract.setData(reserves.toCell());
}
