// What may have changed is no longer narrowed.
global shared: int?

fun reset(mutate value: int?) { value = null }

fun afterMutation(value: int?) {
    value = 1;
    reset(mutate value);
    return value + 1;
}

fun onTheNextIteration(first: int?, second: int?) {
    (first, second) = (1, 2);
    repeat (3) {
        first + 1;
        first = second;
        second = null;
    }
}

fun inTheHandler(value: int?) {
    try { value = 1 } catch { value + 1 }
}

fun afterTheWholeIsAssigned(pair: (int?, int), other: (int?, int)) {
    assert (pair.0 != null) throw 1;
    pair = other;
    return pair.0 + 1;
}

fun ofAGlobal() {
    shared = 1;
    return shared + 1;
}

fun main() {}

// @compilation_should_fail
// @error 9: `+` does not apply to `int?`
// @error 15: `+` does not apply to `int?`
// @error 22: `+` does not apply to `int?`
// @error 28: `+` does not apply to `int?`
// @error 33: `+` does not apply to `int?`
