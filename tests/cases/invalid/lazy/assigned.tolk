struct Note { id: uint8 }

fun main(s: slice) {
    var note = lazy Note.fromSlice(s);
    note = { id: 1 };
}

// @compilation_should_fail
// @error 5: cannot assign to the `lazy` variable `note`
