fun onExternalMessage(body: cell) {}
fun onBouncedMessage(body: slice) {}
fun onInternalMessage() {}

// @compilation_should_fail
// @error 1: must take one `slice`
// @error 2: must take one `InMessageBounced`
