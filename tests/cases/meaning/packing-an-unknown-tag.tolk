// A tag that is of no variant is packed as the first of two variants, but as the last of three.
@method_id(1001)
fun ofTwo(v: int8 | int16) { return beginCell().storeAny(v).toSlice(); }

@method_id(1002)
fun ofThree(v: int8 | int16 | int32) { return beginCell().storeAny(v).toSlice(); }

fun main() {}

/**
@testcase | 1001 | 5 999 | x{02C_}
@testcase | 1002 | 5 999 | x{800000016_}
*/
