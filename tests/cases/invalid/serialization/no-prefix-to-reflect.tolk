import "@stdlib/reflection"

struct Bare {}

fun main() { return reflect.serializationPrefixOf<Bare>(); }

// @compilation_should_fail
// @error 5: `Bare` has no serialization prefix
