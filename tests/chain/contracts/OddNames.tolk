fun `</svg> & co;ltd`(n: int) {
    return n * n;
}

fun `step 2`(n: int) {
    return 1000 / n;
}

get fun run(n: int): int {
    return `step 2`(`</svg> & co;ltd`(n));
}

fun main() {}
