// An enum takes the fewest bits unless it names a type, and only its members can be read.
enum Phase { Open, Held, Closed }
enum Signed { Low = -3, Zero = 0, High = 2 }
enum Middle: uint8 { A = 5, B, C }
enum Sparse: uint16 { A = 1, B = 7, C = 255 }
enum Far: int16 { A = -300, B = 4000 }
enum FarRange: int16 { A = 300, B, C }
enum Price: coins { Free = 0, Paid = 1000 }
enum Only: uint8 { It = 9 }

@method_id(101)
fun widths() { return (Phase.Closed.toCell().beginParse(), Signed.Low.toCell().beginParse(), Price.Paid.toCell().beginParse()); }

@method_id(102)
fun phase(s: slice) { return Phase.fromSlice(s); }

@method_id(103)
fun signed(s: slice) { return Signed.fromSlice(s); }

@method_id(104)
fun middle(s: slice) { return Middle.fromSlice(s); }

@method_id(105)
fun sparse(s: slice) { return Sparse.fromSlice(s); }

@method_id(106)
fun far(s: slice) { return Far.fromSlice(s); }

@method_id(107)
fun farRange(s: slice) { return FarRange.fromSlice(s); }

@method_id(108)
fun only(s: slice) { return Only.fromSlice(s); }

@method_id(109)
fun skippingChecksNothing(s: slice) { return s.skipAny<Middle>(); }

@method_id(110)
fun unusedValueIsChecked(s: slice) {
    s.loadAny<Middle>();
    return 1;
}

fun main() {}

/**
@testcase | 101 | | x{A_} x{B_} x{203E8}
@testcase | 102 | x{A_} | 2
@testcase | 102 | x{E_} | exit code 5
@testcase | 103 | x{B_} | -3
@testcase | 103 | x{5_} | 2
@testcase | 103 | x{3_} | exit code 5
@testcase | 103 | x{9_} | exit code 5
@testcase | 104 | x{04} | exit code 5
@testcase | 104 | x{05} | 5
@testcase | 104 | x{07} | 7
@testcase | 104 | x{08} | exit code 5
@testcase | 105 | x{0000} | exit code 5
@testcase | 105 | x{0007} | 7
@testcase | 105 | x{00FF} | 255
@testcase | 105 | x{0100} | exit code 5
@testcase | 105 | x{FFFF} | exit code 5
@testcase | 106 | x{FED4} | -300
@testcase | 106 | x{0FA0} | 4000
@testcase | 106 | x{0000} | exit code 5
@testcase | 107 | x{012B} | exit code 5
@testcase | 107 | x{012C} | 300
@testcase | 107 | x{012E} | 302
@testcase | 107 | x{012F} | exit code 5
@testcase | 108 | x{09} | 9
@testcase | 108 | x{0A} | exit code 5
@testcase | 109 | x{0855} | x{55}
@testcase | 110 | x{08} | exit code 5
*/
