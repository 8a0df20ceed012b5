fun main(a: int, b: int, c: bool) {
    val masked = a & 4 == 0;
    val shifted = a >> b - 1;
    val bits = a | b ^ 1;
    val logic = c || c && c;
    val between = 0 < a < 9;
}

// @compilation_should_fail
// @error 2: `==` is applied before `&`
// @error 3: `-` is applied before `>>`
// @error 4: `|` and `^` are mixed
// @error 5: `||` and `&&` are mixed
// @error 6: cannot be chained
