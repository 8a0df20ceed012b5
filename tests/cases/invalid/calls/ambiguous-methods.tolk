struct Grid<X, Y> {}

fun int8.label(self) {}
fun int16.label(self) {}
fun Grid<X, bool>.label(self) {}
fun Grid<int, Y>.label(self) {}

fun labels(grid: Grid<int, bool>) {
    1.label();
    grid.label();
}

fun main() {}

// @compilation_should_fail
// @error 9: more than one method `label` applies to `int`
// @error 9: `int16.label` applies
// @error 10: more than one method `label` applies to `Grid<int, bool>`
