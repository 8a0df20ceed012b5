const RATE = 3

fun int.scaled(self) { return self * RATE }
