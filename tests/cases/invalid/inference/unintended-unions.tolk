// A union is never inferred from branches of unlike types.
fun branches(flag: bool, narrow: int8, maybe: int?) {
    val a = flag ? narrow : 0;
    val b = maybe ?? "none";
    val c = [1, true];
    val d = match (flag) { true => 1, false => "no" };
}

fun results(flag: bool) {
    if (flag) { return 1 }
    return false;
}

fun main() {}

// @compilation_should_fail
// @error 3: the branches of `?:` have different types: `int8 | int`
// @error 4: the operands of `??` have different types
// @error 5: the items of `[…]` have different types
// @error 6: the arms of `match` have different types
// @error 9: this function returns values of different types: `int | bool`
