fun casts(c: cell, maybe: int?, narrow: int8, flag: bool, boxed: unknown, either: int | slice) {
    c as slice;
    maybe as int;
    narrow as int16?;
    flag as uint8;
    null!;
    boxed is int;
    either is int | slice;
}

fun main() {}

// @compilation_should_fail
// @error 2: cannot cast `cell` to `slice`
// @error 3: narrow a union with `is`, `match` or `!`
// @error 4: cast it to `int16` first
// @error 5: cannot cast `bool` to `uint8`
// @error 6: always `null`
// @error 7: `is` cannot tell what an `unknown` holds
// @error 8: `is` tests for one type
