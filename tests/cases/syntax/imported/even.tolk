import "odd"

fun isEven(n: int): bool { return n == 0 || isOdd(n - 1) }
