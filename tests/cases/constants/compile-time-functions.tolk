import "@stdlib/reflection"

const DIGITS = "123456789"

fun callerLine(at: SourceLocation = reflect.sourceLocation()) { return at.lineNo }

@method_id(101)
fun checksums() { return (DIGITS.crc32(), DIGITS.crc16(), "abc".sha256_32(), "abc".sha256() >> 224) }

@method_id(102)
fun amounts() { return (grams("1"), grams("0.000000001"), grams("-2.5"), "AB".toBase256()) }

@method_id(103)
fun slices() { return ("ab cd".hexToSlice(), "B_".hexToSlice().remainingBitsCount(), "hi".literalSlice()) }

@method_id(104)
fun addresses() {
    val friendly = address("Ef8zMzMzMzMzMzMzMzMzMzMzMzMzMzMzMzMzMzMzMzMzM0vF");
    return friendly == address("-1:3333333333333333333333333333333333333333333333333333333333333333");
}

@method_id(105)
fun locations() { return (callerLine(), reflect.sourceLocation().charNo) }

fun main() {}

/**
@testcase | 101 | | 3421780262 12739 3128432319 3128432319
@testcase | 102 | | 1000000000 1 -2500000000 16706
@testcase | 103 | | x{ABCD} 3 x{6869}
@testcase | 104 | | -1
@testcase | 105 | | 23 41
*/
