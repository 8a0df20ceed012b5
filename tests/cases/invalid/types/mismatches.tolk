type Meters = int
type Feet = int
struct Spot { x: int8 }

fun takesInt(value: int) {}

fun misfits(maybe: int?, wide: int64, feet: Feet, any: any_address, spot: Spot): bool {
    takesInt(maybe);
    takesInt(true);
    spot.x = wide;
    val meters: Meters = feet;
    val inner: address = any;
    val text: slice = "abc";
    val either: int8 | int16 = 1;
    val other = Spot { x: "one" };
    val (a, b, c) = (1, 2);
    val [d] = maybe;
    return 1;
}

fun main() {}

// @compilation_should_fail
// @error 8: expected `int` for parameter `value` of `takesInt`, found `int?`
// @error 8: compare the value with `null` first
// @error 9: makes `true` -1
// @error 10: expected `int8` for the field, found `int64`
// @error 10: `as int8` converts it
// @error 11: expected `Meters` for `meters`, found `Feet`
// @error 12: `castToInternal()`
// @error 13: `beginParse()`
// @error 14: expected `int8 | int16` for `either`, found `int`
// @error 15: expected `int8` for field `x`, found `string`
// @error 16: expected a tensor of 3 to destructure
// @error 17: expected a shaped tuple of 1 to destructure
// @error 18: expected `bool` for the function's result, found `int`
