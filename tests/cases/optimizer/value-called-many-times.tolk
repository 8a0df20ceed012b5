// A function that is taken as a value once is not copied to every call of that value.
fun fourTimes(f: int -> int, x: int, skip: bool): int {
    if (skip) { return x; }
    return f(f(f(f(x))));
}

fun level0(x: int): int { return x * x % 1009; }
fun level1(x: int): int { return fourTimes(level0, x, x == 1); }
fun level2(x: int): int { return fourTimes(level1, x, x == 2); }
fun level3(x: int): int { return fourTimes(level2, x, x == 3); }
fun level4(x: int): int { return fourTimes(level3, x, x == 4); }
fun level5(x: int): int { return fourTimes(level4, x, x == 5); }
fun level6(x: int): int { return fourTimes(level5, x, x == 6); }
fun level7(x: int): int { return fourTimes(level6, x, x == 7); }
fun level8(x: int): int { return fourTimes(level7, x, x == 8); }
fun level9(x: int): int { return fourTimes(level8, x, x == 9); }
fun level10(x: int): int { return fourTimes(level9, x, x == 10); }
fun level11(x: int): int { return fourTimes(level10, x, x == 11); }
fun level12(x: int): int { return fourTimes(level11, x, x == 12); }
fun level13(x: int): int { return fourTimes(level12, x, x == 13); }
fun level14(x: int): int { return fourTimes(level13, x, x == 14); }

fun main(x: int) { return (level14(14), level3(x)); }

/**
@testcase | 0 | 5 | 14 993
*/
