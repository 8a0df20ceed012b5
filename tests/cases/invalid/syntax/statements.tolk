fun main(a: int) {
    a++;
    while (a > 0) { continue }
    var x = 1, y = 2;
    var z;
    var (p, q);
    assert (a > 0);
    const LIMIT = 5;
    /// Not a declaration.
    return a is int ? 1 : 2;
}

// @compilation_should_fail
// @error 2: write `x += 1`
// @error 3: no `continue`
// @error 4: several declarations
// @error 5: needs a value or a type
// @error 6: expected `=` and a value
// @error 7: `throw` and an exit code
// @error 8: inside a function, write `val`
// @error 9: must stand before a declaration
// @error 10: read as part of the type
