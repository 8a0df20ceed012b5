fn first() {}
pub fun second() {}
fun third() -> int { return 1 }
impl Point {}

fun main(a: int) {
    let b = 1;
    var mut c = 1;
    val d = Color::Red;
    val e = if (a > 0) { 1 } else { 2 };
    for i in 0..5 {}
    if a > 0 {}
    third(&a);
}

// @compilation_should_fail
// @error 1: declared with `fun`
// @error 2: needs no keyword
// @error 3: follows a colon
// @error 4: declared by itself
// @error 7: declare a variable with `val`
// @error 8: write `var x`
// @error 9: written with a dot
// @error 10: `if` is a statement
// @error 11: the loops are
// @error 12: put parentheses
// @error 13: no references
