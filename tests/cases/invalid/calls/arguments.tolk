fun move(mutate from: int, by: int) {}
fun pick<A, B>(a: A, b: B) {}
fun int.zero() { return 0 }

fun calls(n: int, narrow: int8, callback: (int) -> void) {
    move(mutate n);
    move(mutate n, 1, 2);
    move(n, 1);
    move(mutate n, mutate narrow);
    move(mutate narrow, 1);
    pick<int>(1, 2);
    move<int>(mutate n, 1);
    n.zero();
    n();
    callback();
    callback(mutate n);
    main();
}

fun main() {}

// @compilation_should_fail
// @error 6: too few arguments for `move`
// @error 7: too many arguments for `move`
// @error 8: write `mutate` before the argument
// @error 9: parameter `by` of `move` is not declared `mutate`
// @error 10: expected exactly `int` for parameter `from` of `move`, found `int8`
// @error 11: wrong number of type arguments for `pick`
// @error 12: `move` takes no type arguments
// @error 13: `int.zero` has no `self`
// @error 14: a value of type `int` cannot be called
// @error 15: wrong number of arguments: expected 1, found 0
// @error 16: a function value cannot `mutate` its arguments
// @error 17: `main` is an entry point, and cannot be called
