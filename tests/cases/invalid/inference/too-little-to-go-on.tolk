struct Left { id: int }
struct Right { id: int }
struct Tagged<T> { id: int }

fun make<T>(): T { throw 1 }

fun vague() {
    val a = null;
    val b = make();
    val c = Tagged { id: 1 };
    val d: Left | Right = { id: 1 };
    val e = fun(x) {};
    val f = make;
}

fun main() {}

// @compilation_should_fail
// @error 8: `a` needs a type
// @error 9: cannot infer the type argument `T` of `make`
// @error 10: cannot infer the type argument `T` of `Tagged`
// @error 11: cannot tell which struct this makes
// @error 12: cannot infer the type of the parameter `x`
// @error 13: as a value it needs its type arguments
