fun countdown(n: int) {
    return n == 0 ? 0 : countdown(n - 1);
}

fun partial(flag: bool): int {
    if (flag) { return 1 }
}

fun stops(flag: bool): never {
    if (flag) { throw 1 }
}

fun mixed(flag: bool) {
    if (flag) { return }
    return 1;
}

fun int.chained(mutate self): self {
    return self + 1;
}

fun main() {}

// @compilation_should_fail
// @error 1: `countdown` is recursive, so it must declare its return type
// @error 7: can reach its end without returning `int`
// @error 11: returns `never`, but it can reach its end
// @error 14: this `return` has no value, but another has one
// @error 19: must return `self`
