// @compilation_should_fail
// @error 11: an integer
// @error 12: a slice
// @error 13: a cell
// @error 14: a builder
// @error 15: a string
// @error 16: even number of hexadecimal digits
// @error 17: not base64
// @error 18: goes on with `}>DO<{`
// @error 19: goes on with `}>CATCH<{`
fun a(): int asm "x{AB} PUSHINT"
fun b(): slice asm "c4 PUSHSLICE"
fun c(): cell asm "s1 <s PUSHSLICE"
fun d(): cell asm "B{AB} b> PUSHREF"
fun e(): slice asm "5 $>s PUSHSLICE"
fun f(): cell asm "B{ABC} B>boc PUSHREF"
fun g(): cell asm """ "!!" base64>B B>boc PUSHREF """
fun h(): void asm "WHILE:<{ TRUE }>"
fun i(): void asm "TRY:<{ NOP }>"

fun main() { h(); i(); return (a(), b(), c(), d(), e(), f(), g()); }
