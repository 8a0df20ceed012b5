struct Note { id: uint8 }

fun main(note: Note) { return note.forceLoadLazyObject(); }

// @compilation_should_fail
// @error 3: only on a `lazy` variable
