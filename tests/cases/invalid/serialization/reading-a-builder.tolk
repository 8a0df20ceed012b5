fun main(s: slice) { return s.skipAny<(bool, builder)>(); }

// @compilation_should_fail
// @error 1: `builder` can be written but not read
