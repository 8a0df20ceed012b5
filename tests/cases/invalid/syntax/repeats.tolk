struct Pair { left: int, left: int }
enum Side { Buy, Buy }
fun swap<X, X>() {}
fun add(a: int, a: int) {}
const PAIR = Pair { left: 1, left: 2 }

// @compilation_should_fail
// @error 1: the field `left` is given twice
// @error 2: the member `Buy` is given twice
// @error 3: the type parameter `X` is given twice
// @error 4: the parameter `a` is given twice
// @error 5: the field `left` is given twice
