struct Note { id: uint8 }

fun parse(s: slice) { return Note.fromSlice(s); }

fun main(s: slice) {
    val note = lazy parse(s);
}

// @compilation_should_fail
// @error 6: must be followed by a call of `fromCell`
