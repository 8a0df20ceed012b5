fun onInternalMessage(in: InMessage) {
    val whole = in;
    in.valueCoins = 0;
    val later = fun() { return in.body };
}

// @compilation_should_fail
// @error 2: cannot be used as a whole
// @error 3: only the body can
// @error 4: inside a lambda
