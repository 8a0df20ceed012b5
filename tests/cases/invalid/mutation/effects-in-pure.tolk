global calls: int

fun log() {}

@pure
fun quiet(a: int, callback: () -> void) {
    calls += 1;
    log();
    callback();
    assert (a > 0) throw 70;
    try {} catch {}
    throw 71;
}

fun main() {}

// @compilation_should_fail
// @error 7: change the global `calls`
// @error 8: call `log`, which is not pure
// @error 9: call a function value
// @error 10: use `assert`
// @error 11: use `try`
// @error 12: use `throw`
