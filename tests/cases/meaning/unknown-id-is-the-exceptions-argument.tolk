// Code that calls an id which no method has catches that id with the 11.
fun callUnknown(): int asm "777 PREPAREDICT 1 1 CALLXARGS"

fun main() {
    try { return (0, callUnknown()); } catch (code, id) { return (code, id as int); }
}

/**
@testcase | 0 | | 11 777
*/
