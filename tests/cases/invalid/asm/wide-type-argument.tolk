// @compilation_should_fail
// @error 7: takes 2 stack slots
struct Point { x: int, y: int }

fun single<T>(value: T): tuple asm "1 TUPLE"

fun main() { return single(Point { x: 1, y: 2 }); }
