// The argument order of an `asm` function counts parameters, and its result order counts slots.
struct Span { from: int, to: int }

fun gather(a: int, span: Span, b: int): tuple asm(span b a) "4 TUPLE"

fun rotate(a: int, b: int, c: int): (int, int, int) asm(-> 2 0 1) "NOP"

fun slice.takeByte(mutate self): int asm(-> 1 0) "8 LDU"

fun builder.putByte(mutate self, byte: int): self asm(byte self) "8 STU"

fun neverCalled(): void asm "NO_SUCH_WORD"

@method_id(101)
fun arguments(n: int) { return gather(n, { from: 2, to: 3 }, 4); }

@method_id(102)
fun results(n: int) { return rotate(n, 2, 3); }

@method_id(103)
fun receivers(n: int) {
    var bytes = beginCell().putByte(n).putByte(9).endCell().beginParse();
    return (bytes.takeByte(), bytes.remainingBitsCount());
}

fun main() {}

/**
@testcase | 101 | 1   | [ 2 3 4 1 ]
@testcase | 102 | 1   | 2 3 1
@testcase | 103 | 200 | 200 8
*/
