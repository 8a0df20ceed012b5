struct (0x1) Note { id: uint8 }

fun main(s: slice) {
    val note = lazy Note.fromSlice(s);
    val id = note.id;
    match (note) {
        Note => return id,
    }
}

// @compilation_should_fail
// @error 4: it is used outside the one `match`
