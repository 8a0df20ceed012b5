fun main(m: map<(bits512, bits512), bool>) {}

// @compilation_should_fail
// @error 1: it takes 1024 bits
