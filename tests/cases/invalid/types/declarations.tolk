contract Shop {
    thrownErrors: Order
}

struct Order {}

enum Size: bool { Small }

struct Parcel<T> {
    @abi.clientType(string)
    contents: T
}

fun magic(): int builtin

fun main() { return magic() }

// @compilation_should_fail
// @error 2: `thrownErrors` takes enums
// @error 7: an enum cannot be stored as `bool`
// @error 10: cannot stand on a field that has a type parameter
// @error 16: cannot find `magic`
