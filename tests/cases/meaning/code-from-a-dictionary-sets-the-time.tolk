// Code that is made from data may change the transaction's parameters.
fun put(code: slice): cell asm "0 PUSHINT PUSHNULL 8 PUSHINT DICTUSET"
fun run(dict: cell): void asm "CONT:<{ 0 PUSHINT SWAP 8 PUSHINT DICTUGETEXEC }> 1 0 CALLXARGS"

fun main(code: slice) {
    val before = blockchain.now();
    run(put(code));
    return (before == 7, blockchain.now());
}

/**
The argument sets the time in `c7` to 7.
@testcase | 0 | x{70F840776F5370F860} | 0 7
*/
