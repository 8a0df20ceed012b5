fun a() asm "NOP"
fun b(x: int, y: int): int asm(y) "ADD"
fun c(first: int): int asm(frist) "INC"
fun d(): int asm(-> 256) "ONE"
fun e(): void asm " "
fun f(
    a: int, b: int, c: int, d: int, e: int, f: int, g: int, h: int, i: int,
    j: int, k: int, l: int, m: int, n: int, o: int, p: int, q: int,
): void asm "17 BLKDROP"

// @compilation_should_fail
// @error 1: must declare its return type
// @error 2: every parameter exactly once
// @error 3: did you mean `first`?
// @error 4: lies in 0..255
// @error 5: has no instruction
// @error 9: at most 16 parameters
