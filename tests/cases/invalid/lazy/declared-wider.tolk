struct Note { id: uint8 }

fun main(s: slice) {
    val note: Note? = lazy Note.fromSlice(s);
}

// @compilation_should_fail
// @error 4: it is declared as `Note?`
