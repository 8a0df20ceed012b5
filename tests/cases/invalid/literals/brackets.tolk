struct Empty {}
type Couple = [int, int]

fun literals() {
    val a = Empty [1];
    val b = array<int> [true];
    val c = Couple [1];
    val d: map<int8, int8> = [[1, 2]];
}

fun main() {}

// @compilation_should_fail
// @error 5: `[…]` cannot make a `Empty`
// @error 6: expected `int` for this item, found `bool`
// @error 7: expected `Couple` for this tuple, found `[int]`
// @error 8: a map can only be written empty
