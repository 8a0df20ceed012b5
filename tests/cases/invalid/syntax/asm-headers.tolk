fun a() asm "NOP"
fun b(x: int, y: int): int asm(y) "ADD"
fun c(first: int): int asm(frist) "INC"
fun d(): int asm(-> 256) "ONE"
fun e(): void asm " "

// @compilation_should_fail
// @error 1: must declare its return type
// @error 2: every parameter exactly once
// @error 3: did you mean `first`?
// @error 4: lies in 0..255
// @error 5: has no instruction
