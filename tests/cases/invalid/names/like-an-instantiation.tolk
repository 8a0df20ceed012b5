const `Tray<int>` = 1

struct Tray<T> { item: T }

fun carry(tray: Tray<int>) {}

fun main() {}

// @compilation_should_fail
// @error 1: is also the name of an instantiation
