// @compilation_should_fail
// @error 6: DOUBLE_IT
fun double(x: int): int asm """
    DUP
    ADD
    DOUBLE_IT
"""

fun main(x: int) { return double(x); }
