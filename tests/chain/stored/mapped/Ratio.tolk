// `Ratio.json` was compiled from this very text, and holds a source map of the format `tolk-rs 1`.

fun divide(a: int, b: int) {
    return a / b;
}

get fun ratio(a: int, b: int): int {
    return divide(a, b);
}

fun main() {}
