// A type argument of an `asm` function may be wide, as long as it stays in a cell or a tuple.
struct Point { x: int8, y: int8 }

fun Cell<T>.height(self): int asm "CDEPTH"

fun count<T>(items: array<T>): int asm "TLEN"

fun twin<T>(value: T): (T, T) asm "DUP"

@method_id(101)
fun hidden(n: int) {
    val point = Point { x: n, y: n };
    return (point.toCell().height(), count([point, point]), twin(n));
}

fun main() {}

/**
@testcase | 101 | 3 | 0 2 3 3
*/
