type Left = (int, Right)
type Right = Left?

struct Doll { inner: Doll? }

struct Crate<T = Crate> {}

fun main() {}

// @compilation_should_fail
// @error 1: type `Left` is defined in terms of itself
// @error 4: `Doll` contains itself
// @error 6: type `Crate` is defined in terms of itself
