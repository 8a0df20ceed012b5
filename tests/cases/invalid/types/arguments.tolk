struct Duo<A, B> { a: A, b: B }

global bare: Duo
global short: Duo<int>
global plain: cell<int>
global list: array

fun main() {}

// @compilation_should_fail
// @error 3: `Duo<A, B>` needs its type arguments
// @error 4: wrong number of type arguments for `Duo<A, B>`
// @error 5: type `cell` takes no type arguments
// @error 6: `array<T>` needs its type arguments
