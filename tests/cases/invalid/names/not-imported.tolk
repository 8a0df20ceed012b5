// What an imported file imports stays out of scope.
import "library/prices"

fun quote() {
    val a = price() + RATE;
    val b = 2.scaled();
    setGasLimit(1);
}

fun main() {}

// @compilation_should_fail
// @error 5: `RATE` is not imported in this file
// @error 6: `int.scaled` is not imported in this file
// @error 7: add `import "@stdlib/gas-payments"`
