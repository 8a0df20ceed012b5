const FEE = 1
global FEE: int

fun int.half(self) { return self / 2 }
fun int.half(self) { return self >> 1 }

fun min(a: int) {}
struct string {}
fun array<T>.twin<T>(self) {}

fun locals(count: int) {
    var count = 1;
    try {} catch (code) { var code = 2; }
}

fun main() {}

// @compilation_should_fail
// @error 2: `FEE` is declared twice
// @error 2: first declared here
// @error 5: `int.half` is declared twice
// @error 7: already declared in the standard library
// @error 8: `string` is a built-in type
// @error 9: type parameter `T` is declared twice
// @error 12: already declared in this block
// @error 13: already declared in this block
