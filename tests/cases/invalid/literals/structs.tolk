struct Lock { private code: int, open: bool }
type Latch = Lock

fun literals(lock: Lock) {
    val a = Lock { code: 1, open: true };
    val b = lock.code;
    val c = Lock { };
    val d = Latch { };
}

fun main() {}

// @compilation_should_fail
// @error 5: field `code` is private to the methods of `Lock`
// @error 6: field `code` is private
// @error 7: `Lock` needs a value for `code`, `open`
// @error 8: follows the name of a struct, and `Latch` is not one
