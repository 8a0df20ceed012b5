const A = [0, 0, 0, 0, 0, 0, 0, 0]
const B = [A, A, A, A, A, A, A, A]
const C = [B, B, B, B, B, B, B, B]
const D = [C, C, C, C, C, C, C, C]
const E = [D, D, D, D, D, D, D, D]
const F = [E, E, E, E, E, E, E, E]

fun main() {}

// @compilation_should_fail
// @error 6: this constant has more parts than the limit of 65536
