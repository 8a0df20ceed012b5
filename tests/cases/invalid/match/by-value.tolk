enum Light { Red, Green }
const STOP = Light.Red

fun arms(light: Light, n: int, other: int) {
    match (light) { Light.Red => {} }
    match (light) { Light.Red => {} Light.Red => {} else => {} }
    match (light) { Light.Red => {} Light.Green => {} else => {} }
    match (light) { STOP => {} else => {} }
    match (light) { 0 => {} }
    match (n) { 1 => {} int => {} }
    match (n) { other => {} }
    match (n) { other + 1 => {} }
    val a = match (n) { 1 => 1 };
    val b = match (n) {};
}

fun main() {}

// @compilation_should_fail
// @error 5: this `match` has no arm for `Green`
// @error 6: this case is matched twice
// @error 7: `else` is never taken
// @error 8: must name its members
// @error 9: `match` cannot compare `Light` with `int`
// @error 10: both types and values
// @error 11: a pattern is a type or a constant
// @error 12: not a constant expression
// @error 13: so it needs an `else` arm
// @error 14: a `match` without arms has no value
