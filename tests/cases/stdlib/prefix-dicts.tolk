// Prefix dictionaries, whose keys have different lengths.
import "@stdlib/tvm-dicts"

const A = "A".hexToSlice()
const B = "B".hexToSlice()

@method_id(101)
fun prefixes() {
    var d = createEmptyDict();
    return (
        d.prefixDictSet(8, A, B),
        d.prefixDictSet(8, "AB".hexToSlice(), B),
        d.prefixDictGet(8, "A5".hexToSlice()),
        d.prefixDictGet(8, B),
        d.prefixDictDelete(8, A),
        d.dictIsEmpty(),
    );
}

fun main() {}

/**
@testcase | 101 | | -1 0 x{A} x{B} x{5} -1 x{B} (null) (null) 0 -1 -1
*/
