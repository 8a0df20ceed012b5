// Function values and shaped tuples past the 15 slots that the short instructions take.
type Five = (int, int, int, int, int)

@noinline
fun opaque<T>(value: T) { return value; }

@method_id(101)
fun throughAValue(n: int) {
    val reverse = opaque(fun(a: Five, b: Five, c: Five, d: Five) { return (d, c, b, a, n); });
    return (-1, reverse((1, 1, 1, 1, 1), (2, 2, 2, 2, 2), (3, 3, 3, 3, 3), (4, 4, 4, 4, n)));
}

@method_id(102)
fun lastOfSeventeen(n: int) {
    var row: [int, int, int, int, int, int, int, int, int, int, int, int, int, int, int, int, int] =
        [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16];
    row.16 += n;
    return opaque(row).16;
}

fun int.doubled(self): self asm "DUP ADD"

@method_id(103)
fun instructionsReplaceSelf(n: int) { return (n.doubled().doubled(), n); }

fun main() {}

/**
@testcase | 101 | 9 | -1 4 4 4 4 9 3 3 3 3 3 2 2 2 2 2 1 1 1 1 1 9
@testcase | 102 | 9 | 25
@testcase | 103 | 4 | 16 4
*/
