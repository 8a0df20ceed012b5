struct Unit {}

fun main(units: array<Unit>) { return units.toCell(); }

// @compilation_should_fail
// @error 3: `Unit` takes no room
