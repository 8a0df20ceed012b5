// After `c3` is replaced, a call to a method runs the new code, however small the old one is.
import "@stdlib/tvm-lowlevel"

// Whatever method is asked for, it answers 99.
@pure
fun newCode(): continuation asm "CONT:<{ DROP 99 PUSHINT }>"

@method_id(2001)
fun calledOnce() { return 1; }

@method_id(2002)
fun calledTwice() { return 2; }

@inline
@method_id(2003)
fun inlined() { return 3; }

@inline_ref
@method_id(2004)
fun byReference() { return 4; }

@inline_ref
@method_id(2005)
fun hardToInline(n: int) {
    repeat (n) {
        if (n > 3) { return 6; }
    }
    return 7;
}

get fun version(): int { return 5; }

fun main() {
    val before = calledTwice();
    setTvmRegisterC3(newCode());
    return (before, calledOnce(), calledTwice(), inlined(), byReference(), version(), hardToInline(5));
}

/**
@testcase | 0 | | 2 99 99 3 4 99 6
@testcase | 2005 | 2 | 7
*/
