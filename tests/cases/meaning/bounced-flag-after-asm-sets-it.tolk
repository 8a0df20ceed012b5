// Once `asm` has replaced the message's parameters, they may hold anything.
fun setBounced(value: int): void asm
    "c7 PUSH FIRST DUP 17 PUSHINT INDEXVAR" "ROT 1 SETINDEX" "17 PUSHINT SETINDEXVAR"
    "c7 PUSH SWAP 0 SETINDEX c7 POP"
fun bounced(): int asm "INMSG_BOUNCED"

fun main(value: int) {
    setBounced(value);
    return bounced() > 0;
}

/**
@testcase | 0 | 5 | -1
@testcase | 0 | 0 | 0
*/
