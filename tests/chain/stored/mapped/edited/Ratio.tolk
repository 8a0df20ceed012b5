// The same contract, with its lines moved.

// The code in `../Ratio.json` is older.

fun divide(a: int, b: int) {
    return a / b;
}

get fun ratio(a: int, b: int): int {
    return divide(a, b);
}

fun main() {}
