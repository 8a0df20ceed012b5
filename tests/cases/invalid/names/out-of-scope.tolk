fun scopes(flag: bool, either: int | slice) {
    if (flag) { val inner = 1; }
    inner;
    do { val again = false; } while (again);
    match (val held = either) { int => {} slice => {} }
    held;
    val early = early + 1;
}

fun main() {}

// @compilation_should_fail
// @error 3: cannot find `inner`
// @error 4: cannot find `again`
// @error 6: cannot find `held`
// @error 7: cannot find `early`
