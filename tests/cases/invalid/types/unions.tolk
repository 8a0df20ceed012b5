type Meters = int
type Feet = int

struct OrInt<T> {
    value: T | int
}

global length: Meters | Feet
global height: OrInt<Feet>
global anything: unknown?
global nothing: int | never

fun main() {}

// @compilation_should_fail
// @error 5: `Feet` and `int` cannot be told apart at run time
// @error 5: instantiated here
// @error 8: `Meters` and `Feet` cannot be told apart at run time
// @error 10: `unknown` cannot be a variant of a union
// @error 11: `never` cannot be a variant of a union
