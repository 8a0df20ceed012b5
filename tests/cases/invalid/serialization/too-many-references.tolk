struct Shelf { a: cell, b: cell, c: cell, d: cell, e: string }

fun main(c: cell) { return Shelf.fromCell(c); }

// @compilation_should_fail
// @error 1: it takes 5 references
