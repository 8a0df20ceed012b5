fun onBouncedMessage(in: InMessageBounced) { return 1 }
fun onInternalMessage() {}

// @compilation_should_fail
// @error 1: must return nothing
