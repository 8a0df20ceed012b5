// Recursion, direct and mutual, with `mutate` parameters.
fun isEven(n: int): bool { return n == 0 ? true : isOdd(n - 1); }

fun isOdd(n: int): bool { return n == 0 ? false : isEven(n - 1); }

fun countMoves(disks: int, mutate moves: int): void {
    if (disks == 0) { return; }
    countMoves(disks - 1, mutate moves);
    moves += 1;
    countMoves(disks - 1, mutate moves);
}

@method_id(101)
fun mutual(n: int) { return isEven(n); }

@method_id(102)
fun hanoi(disks: int) {
    var moves = 0;
    countMoves(disks, mutate moves);
    return moves;
}

fun main() {}

/**
@testcase | 101 | 6 | -1
@testcase | 101 | 7 | 0
@testcase | 102 | 5 | 31
*/
