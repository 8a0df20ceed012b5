// A generic function may call only the methods that its own file imports, whoever instantiates it.
import "imports/describer"

fun int.weight(self) {
    return 1;
}

fun main() {
    return weightOf(5);
}

/**
@compilation_should_fail
@warning `int.weight` is not imported in this file
 */
