struct Note { text: slice }

fun main(c: cell) { return Note.fromCell(c); }

// @compilation_should_fail
// @error 3: `slice` can be written but not read
