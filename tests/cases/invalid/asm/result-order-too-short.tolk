// @compilation_should_fail
// @error 3: the result order must name each stack slot
fun slice.takeTwo(mutate self): (int, int) asm(-> 1 0) "8 LDU" "8 LDU"

fun main(s: slice) { return s.takeTwo(); }
