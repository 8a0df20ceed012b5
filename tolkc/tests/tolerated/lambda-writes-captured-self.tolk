// A lambda may not write to a captured `self`, even in a `mutate self` method.
struct Counter {
    count: int
}

fun Counter.reset(mutate self) {
    val clear = fun() { self.count = 0 };
    clear();
}

fun main(n: int) {
    var counter = Counter { count: n };
    counter.reset();
    return counter.count;
}

/**
@compilation_should_fail
@warning a lambda cannot change `self`
 */
