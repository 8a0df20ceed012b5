// Only a function that ends every transaction that it runs in may leave its stack unclean.
global seen: int;

@noinline
fun note(a: int, b: int, c: int): int {
    repeat (a) {
        if (b > c) { return seen = b; }
        b += 1;
    }
    return seen = c;
}

@noinline
fun finish(a: int, b: int) {
    note(a, b, 3);
    assert (seen > 3) throw 100 + seen;
}

fun onInternalMessage(in: InMessage) { finish(in.body.loadUint(4), 1); }

fun onExternalMessage(body: slice) {
    val first = body.loadUint(4);
    if (first == 0) {
        finish(5, 2);
        throw 200 + seen + body.loadUint(4);
    }
    throw 300 + note(first, 1, 9) + first;
}

/**
@testcase | -1 | x{07} | exit code 211
@testcase | -1 | x{2} | exit code 311
*/
