// A struct may not name itself in the type of a function that it holds.
struct Visitor {
    step: int
    visit: (Visitor) -> int
}

fun main(n: int) {
    val visitor = Visitor { step: n, visit: fun(it) { return it.step } };
    return visitor.visit(visitor);
}

/**
@compilation_should_fail
@warning struct `Visitor` mentions itself in a tensor, a union or a function type
 */
