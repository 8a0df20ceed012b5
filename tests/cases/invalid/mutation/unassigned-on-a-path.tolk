// @compilation_should_fail
// @error 8: `x`
// @error 13: `x`
// @error 18: `x`
fun afterRepeat(n: int) {
    var x: int;
    repeat (n) { x = 1; }
    return x;
}

fun afterOr(n: int) {
    var x: int;
    return n > 0 || (x = n) > -5 ? x : 0;
}

fun afterNot(n: int) {
    var x: int;
    return !(n > 0 && (x = n) > 5) ? x : 0;
}

fun main(n: int) { return afterRepeat(n) + afterOr(n) + afterNot(n); }
