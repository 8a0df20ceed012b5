const NOW = blockchain.now()
const CHOICE = true ? 1 : 2
const HUGE = 1 << 256
const SHARE = 100 / (2 - 2)
const LABEL: int = "one"

struct Timer { start: int = blockchain.now() }

fun wait(until: int = blockchain.now()) {}

enum Flag { Yes = true }

enum Edge {
    Last = ((1 << 255) - 1) * 2 + 1,
    Beyond,
}

fun main() {}

// @compilation_should_fail
// @error 1: not a constant expression
// @error 2: not a constant expression
// @error 3: overflows the 257 bits
// @error 4: divides by zero
// @error 5: expected `int` for this constant, found `string`
// @error 7: not a constant expression
// @error 9: not a constant expression
// @error 11: a member of an enum is an integer, not `bool`
// @error 15: `Beyond` overflows the 257 bits
