// A `bitsN` must have exactly N bits when it is written, and an `address` must be a standard one.
struct Tagged { tag: bits8, rest: RemainingBitsAndRefs }

@overflow1023_policy("suppress")
struct Parties { owner: address, admin: address?, origin: any_address }

const OWNER = address("0:00000000000000000000000000000000000000000000000000000000000000aa")

@method_id(101)
fun checked(tag: slice) { return (tag as bits8).toCell().beginParse(); }

@method_id(102)
fun trusted(tag: slice, skip: bool) {
    return (tag as bits8).toCell({ skipBitsNValidation: skip }).beginParse();
}

@method_id(103)
fun referenceIsRefused() {
    val tag = beginCell().storeUint(1, 8).storeRef(createEmptyCell()).toSlice();
    return (tag as bits8).toCell();
}

@method_id(104)
fun long(width: int) {
    val bits = beginCell().storeUint(1, 200).storeUint(1, width - 200).toSlice();
    return (bits as bits300).toCell().beginParse().remainingBitsCount();
}

@method_id(105)
fun remainder(s: slice) { return Tagged.fromSlice(s); }

@method_id(106)
fun optionalAddress(hasAdmin: bool) {
    val c = Parties { owner: OWNER, admin: hasAdmin ? OWNER : null, origin: createAddressNone() }.toCell();
    val back = c.load();
    return (c.beginParse().remainingBitsCount(), back.admin == null, back.origin.isNone());
}

@method_id(107)
fun noneIsNotAnAddress(s: slice) { return address.fromSlice(s); }

@method_id(108)
fun skippingChecksAnAddress(s: slice) { return s.skipAny<address>(); }

@method_id(109)
fun externalAddress(s: slice) { return s.loadAny<any_address>().isExternal(); }

fun main() {}

/**
@testcase | 101 | x{AB} | x{AB}
@testcase | 101 | x{A} | exit code 9
@testcase | 101 | x{ABC} | exit code 9
@testcase | 102 | x{ABC} -1 | x{ABC}
@testcase | 102 | x{ABC} 0 | exit code 9
@testcase | 103 | | exit code 9
@testcase | 104 | 300 | 300
@testcase | 104 | 299 | exit code 9
@testcase | 104 | 301 | exit code 9
@testcase | 105 | x{ABCDEF} | x{AB} x{CDEF}
@testcase | 105 | x{AB} | x{AB} x{}
@testcase | 105 | x{A} | exit code 9
@testcase | 106 | -1 | 536 0 -1
@testcase | 106 | 0 | 271 -1 -1
@testcase | 107 | x{2_} | exit code 9
@testcase | 108 | x{2_} | exit code 9
@testcase | 109 | x{4093_} | -1
*/
