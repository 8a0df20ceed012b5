const HEN = EGG + 1
const EGG = HEN - 1

enum Step { First, Second = Step.First }

struct Echo { level: int = Echo {}.level }

fun main() {}

// @compilation_should_fail
// @error 2: the constant `EGG` depends on itself
// @error 4: the enum `Step` depends on itself
// @error 6: the default of the field `level` depends on itself
