// The messages of a `contract` directive are any type that can be both written and read.
struct (0x1) Paid { amount: coins }
struct (0x2) Refunded { amount: coins }

contract Till {
    outgoingMessages: Paid | Refunded
    emittedEvents: Paid?
}

fun main() { return Refunded { amount: 1 }.toCell().beginParse(); }

/**
@testcase | 0 | | x{2101}
*/
