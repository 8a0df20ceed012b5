use tolk_runtime::tolk;

tolk! {
    #![export(feeof, digest, first, Pair.swap, mulDivFloor, onInternalMessage, apply, feeOf, feeOf)]

    struct Pair<T> { a: T, b: T }
    struct Order { id: uint64 }

    fun feeOf(amount: coins): coins { return amount / 100 }
    fun Order.digest(self): int { return self.toCell().hash() }
    fun first<T>(a: T, b: T): T { return a }
    fun Pair<T>.swap(self): Pair<T> { return { a: self.b, b: self.a } }
    fun apply(change: int -> int): int { return change(first(1, 2)) }
    fun onInternalMessage(in: InMessage) {}
}

tolk! {
    #![export(feeOf, fee_of)]
    fun feeOf(): int { return 1 }
    fun fee_of(): int { return 2 }
}

tolk! {
    #[export(one)]
    fun one(): int { return 1 }
}

tolk! {
    #![export(one)]
    contract First = "files/plain.tolk";
    contract Second = "files/plain.tolk";
}

tolk! {
    #![derive(Default)]
    struct Point { x: int8 = 1, y: int8 }
}

fn main() {}
