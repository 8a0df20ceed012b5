// The `T` of a `lisp_list<T>` parameter is not deduced from a literal in brackets.
import "@stdlib/lisp-lists"

fun same<T>(list: lisp_list<T>) {
    return list;
}

fun main(n: int) {
    return same([1, n]);
}

/**
@compilation_should_fail
@warning a list's type is not inferred from `[…]`
 */
