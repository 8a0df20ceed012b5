fun onInternalMessage() {}
fun main() {}

get fun seqno() { return 1 }

@method_id(85143)
fun counter() { return 2 }

// @compilation_should_fail
// @error 2: both receive internal messages
// @error 7: have the same method id, 85143
