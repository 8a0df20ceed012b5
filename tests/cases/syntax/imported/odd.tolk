import "even"

fun isOdd(n: int): bool { return n != 0 && isEven(n - 1) }
