fun main(f: (int) -> int) { return beginCell().storeAny(f); }

// @compilation_should_fail
// @error 1: has no form in a cell
