enum Mode { Off, On }

fun operators(n: int, maybe: int?, flag: bool, mode: Mode, s: slice, text: string) {
    n + maybe;
    mode == 1;
    s == s;
    text != text;
    flag += true;
    flag && s;
    -flag;
    !n;
    if (n) {}
    repeat (flag) {}
    throw text;
}

fun main() {}

// @compilation_should_fail
// @error 4: `+` does not apply to `int` and `int?`
// @error 4: compare the value with `null` first
// @error 5: `==` does not apply to `Mode` and `int`
// @error 6: `bitsEqual` compares slices
// @error 7: `equalTo`
// @error 8: `+` does not apply to `bool` and `bool`
// @error 9: `&&` does not apply to `bool` and `slice`
// @error 10: the operand of `-` must be an integer
// @error 11: the operand of `!` must be a `bool`
// @error 12: a condition must be a `bool`, found `int`
// @error 12: compare it with `0`
// @error 13: the count of `repeat` must be an integer
// @error 14: an exit code must be an integer
