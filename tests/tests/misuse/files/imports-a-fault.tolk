import "faulty-import"

fun main() { return twice(1) }
