// A continuation and a function among a getter's types, with their union type ids.
contract Callbacks {}

fun onInternalMessage(_: InMessage) {}

get fun resume(next: continuation | int): continuation | slice | null {
    return (next is int) ? null : next;
}

get fun apply(f: (int) -> int): int { return f(1); }
