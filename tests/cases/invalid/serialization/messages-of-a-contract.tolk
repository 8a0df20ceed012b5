struct (0x1) Paid {}
struct (0x1) Refunded {}

contract Till {
    outgoingMessages: Paid | Refunded
}

fun main() {}

// @compilation_should_fail
// @error 5: `Paid` and `Refunded` have the same prefix
