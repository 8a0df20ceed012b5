// A continuation that `RUNVM` gives may change the transaction's parameters.
fun child(code: slice): (() -> void, int) asm "0 PUSHINT SWAP 0 RUNVM"

fun main(code: slice) {
    val (hook, _) = child(code);
    val before = blockchain.now();
    hook();
    return (before == 7, blockchain.now());
}

/**
The argument pushes a continuation that sets the time in `c7` to 7.
@testcase | 0 | x{9970F840776F5370F860} | 0 7
*/
