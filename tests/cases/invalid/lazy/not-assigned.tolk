struct Note { id: uint8 }

fun main(s: slice) { return lazy Note.fromSlice(s); }

// @compilation_should_fail
// @error 3: must be the whole value of a new variable
