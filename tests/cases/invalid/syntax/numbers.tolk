const EMPTY = 0x_
const HUGE = 0x1_0000000000000000_0000000000000000_0000000000000000_0000000000000000
const HALF = 0.5
const TYPED = 5u8
const INDEX = (1, 2).0x1

// @compilation_should_fail
// @error 1: has no digits
// @error 2: too large
// @error 3: no fractions
// @error 4: no suffix
// @error 5: small decimal number
