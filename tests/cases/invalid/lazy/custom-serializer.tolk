struct Note { id: int }

fun Note.unpackFromSlice(mutate s: slice): Note { return { id: s.loadUint(8) }; }

fun main(s: slice) {
    val note = lazy Note.fromSlice(s);
}

// @compilation_should_fail
// @error 6: `Note` has a custom serializer
