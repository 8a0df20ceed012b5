// A function that only the argument of a compile-time function calls counts as expanded, and so
// its unions get no type ids of their own.
import "@stdlib/reflection"

struct Left {}
struct Right {}
struct Yes {}
struct No {}

fun side(): Left | Right { return Right {}; }

get fun name() { return reflect.typeNameOfObject(side()); }

get fun reply(): Yes | No { return No {}; }

fun onInternalMessage() {}
