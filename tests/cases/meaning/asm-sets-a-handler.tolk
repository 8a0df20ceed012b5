// A handler that `asm` puts in `c2` returns to where the function that threw would have.
fun onError(): void asm "CONT:<{ NIP }> c2 POP"

@noinline
fun five(a: int) {
    assert (a > 0) throw 77;
    return 5;
}

@method_id(1001)
fun afterAnError(a: int) {
    onError();
    return five(a) + 1;
}

fun main() {}

/**
@testcase | 1001 | 0 | 78
@testcase | 1001 | 1 | 6
*/
