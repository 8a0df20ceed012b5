// @compilation_should_fail
// @error 8: take 320 stack slots
struct Row { a: int, b: int, c: int, d: int }
struct Grid { a: Row, b: Row, c: Row, d: Row }
struct Cube { a: Grid, b: Grid, c: Grid, d: Grid }

@method_id(101)
fun corner(a: Cube, b: Cube, c: Cube, d: Cube, e: Cube) { return a.a.a.a; }

fun main() {}
