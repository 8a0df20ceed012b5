// One file by three spellings, in a cycle with another.
import "imported/even"
import "./imported/../imported/even.tolk"
import "@parity/even"
import "@parity/odd"

fun main(n: int) { return (isEven(n), isOdd(n)) }

/**
@path_mapping @parity={DIR}/imported
@testcase | 0 | 5 | 0 -1
*/
