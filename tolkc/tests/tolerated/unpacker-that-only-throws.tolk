// An `unpackFromSlice` that declares no result and only throws does not return its type.
type Unreadable = int8

fun Unreadable.unpackFromSlice(mutate s: slice) {
    throw 55;
}

fun main(s: slice) {
    return Unreadable.fromSlice(s);
}

/**
@compilation_should_fail
@warning `Unreadable.unpackFromSlice` does not have the signature of a serializer
 */
