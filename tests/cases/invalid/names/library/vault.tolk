contract Vault {}

get fun locked() { return 1 }

fun onInternalMessage() {}
