struct Note { id: uint8 }
type MaybeNote = Note?

fun main(s: slice) {
    val note = lazy MaybeNote.fromSlice(s);
}

// @compilation_should_fail
// @error 5: its variant `null` is not a struct
