// `while (true)` repeats its body and nothing else, also at the end of a `catch`.
fun main(r: int): int {
    try { throw 50 } catch {
        while (true) { r += 1; if (r > 4) { return r } }
    }
    return -1;
}

/**
@official_is_wrong It writes the moves that end the `catch` inside the loop, and exits with 2.
@testcase | 0 | 1 | 5
*/
