fun bump(mutate n: int) { n += 1 }
fun int.same(self): self { return self }

fun values() {
    val a = bump;
    val b = int.same;
    val c = grams;
    val d = main;
}

fun main() {}

// @compilation_should_fail
// @error 5: it has a `mutate` parameter
// @error 6: it returns `self`
// @error 7: it exists only at compile time
// @error 8: it is an entry point
