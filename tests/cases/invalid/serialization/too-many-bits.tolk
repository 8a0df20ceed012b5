struct Ledger { digest: bits900, total: coins }

fun main(ledger: Ledger?) { return ledger.toCell(); }

// @compilation_should_fail
// @error 1: it takes 904 to 1024 bits
