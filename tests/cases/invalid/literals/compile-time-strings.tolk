fun strings(text: string) {
    grams(text);
    grams("1,5");
    grams("0.0000000001");
    grams("1234567890");
    address("0:12");
    address("EQAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAM9d");
    "0x12".hexToSlice();
    "".toBase256();
}

fun main() {}

// @compilation_should_fail
// @error 2: `grams` runs at compile time, so it needs a constant string
// @error 3: not an amount
// @error 4: at most 9 digits after the point
// @error 5: at most 9 digits before the point
// @error 6: not a valid address
// @error 7: not a valid address
// @error 8: more than hex digits
// @error 9: from 1 to 32 bytes
