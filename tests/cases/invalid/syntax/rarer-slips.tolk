// @compilation_should_fail
// @error 8: ++
// @error 9: a variable's name
// @error 10: assert (condition) throw CODE
// @error 11: move it out
// @error 12: instructions in quotes
// @error 13: a field
fun increment(x: int) { return ++x; }
fun empty() { var () = (); }
fun likeRust(x: bool) { assert!(x); }
fun nested() { import "other" }
fun bare(): int asm(-> 0) INC
struct Marked { @pure x: int }

fun main() {}
