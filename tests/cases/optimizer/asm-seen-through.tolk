// The optimizer reads these `asm` bodies as its own operations, and must keep their meaning.
@pure fun arithmetic(x: int): int asm "-5 ADDCONST" "3 MULCONST" "INC" "2 LSHIFT#" "DEC" "3 RSHIFT#"
@pure fun tests(x: int): (bool, bool, bool)
    asm "DUP" "7 EQINT" "OVER" "7 NEQINT" "ROT" "7 LESSINT"

@method_id(101)
fun immediates(x: int) { return (arithmetic(x), tests(x), arithmetic(-20), tests(7)); }

fun throwIf(condition: int): void asm "70 THROWIF"
fun throwUnless(condition: int): void asm "71 THROWIFNOT"

@method_id(102)
fun throws(a: int, b: int) {
    throwIf(a);
    throwUnless(b);
    return 1;
}

@pure fun exchange(a: int, b: int, c: int, d: int): (int, int, int, int) asm "s1 s3 XCHG" "s2 XCHG0"
@pure fun copy(a: int, b: int, c: int): (int, int, int, int, int, int) asm "s2 PUSH" "2DUP"
@pure fun tuck(a: int, b: int): (int, int, int) asm "TUCK"
@pure fun pop(a: int, b: int, c: int, d: int, e: int): (int, int) asm "s4 POP" "2DROP"
@pure fun rotate(a: int, b: int, c: int): (int, int, int) asm "-ROT"

@method_id(103)
fun moves(a: int, b: int, c: int, d: int) {
    return (exchange(a, b, c, d), copy(a, b, c), tuck(a, b), pop(a, b, c, d, 5), rotate(a, b, c));
}

@pure fun builder.unsigned(self, x: int): builder asm "8 STUR"
@pure fun builder.signed(self, x: int): builder asm "8 STIR"
@pure fun builder.bits(self, s: slice): builder asm "STSLICER"
@pure fun builder.reference(self, c: cell): builder asm "STREFR"
@pure fun builder.contents(self, b: builder): builder asm "STBR"
@pure fun builder.child(self, b: builder): builder asm "STBREFR"

@method_id(104)
fun reversedStores(x: int, y: int, s: slice) {
    val small = beginCell().unsigned(x).signed(y);
    return small.bits(s).reference(small.endCell()).contents(small).child(small.bits(s)).endCell();
}

@pure fun slice.peek(self, bits: int): int asm "PLDUX"
@pure fun slice.peekByte(self): int asm "8 PLDU"
@pure fun slice.peekSignedByte(self): int asm "8 PLDI"
@pure fun slice.peekDigit(self): slice asm "4 PLDSLICE"
@pure fun slice.splitDigit(self): (slice, slice) asm "4 LDSLICE"
@pure fun slice.open(self): (slice, slice) asm "LDREFRTOS"

@method_id(105)
fun loads(s: slice, bits: int) {
    return (s.peek(bits), s.peekByte(), s.peekSignedByte(), s.peekDigit(), s.splitDigit());
}

@method_id(106)
fun openedReference(s: slice, hasReference: bool) {
    var outer = beginCell().storeUint(5, 4);
    if (hasReference) {
        outer.storeRef(beginCell().storeSlice(s).endCell());
    }
    return outer.endCell().beginParse().open();
}

@pure fun withSecond(t: [int, int], x: int): [int, int] asm "1 SETINDEX"
@pure fun secondOfFirst(t: [[int, int], int]): int asm "0 INDEX" "1 INDEX"

@method_id(107)
fun items(x: int) { return (withSecond([1, 2], x), secondOfFirst([withSecond([3, 4], x), 5])); }

fun main() {}

/**
@testcase | 101 | 6 | 1 0 -1 -1 -38 -1 0 0
@testcase | 101 | 7 | 3 -1 0 0 -38 -1 0 0
@testcase | 101 | -100 | -158 0 -1 -1 -38 -1 0 0
@testcase | 101 | 1<<255 | exit code 4
@testcase | 102 | 0 5 | 1
@testcase | 102 | 2 0 | exit code 70
@testcase | 102 | 0 0 | exit code 71
@testcase | 103 | 1 2 3 4 | 3 4 1 2 1 2 3 1 3 1 2 1 2 5 2 3 1 2
@testcase | 104 | 255 -128 x{ABC} | C{6F50BEA5C440F9233240A6694D79B62131B7D628FAF72CF7B7605970DBBE4DA0}
@testcase | 104 | 256 0 x{} | exit code 5
@testcase | 104 | 0 128 x{} | exit code 5
@testcase | 105 | x{F1E} 12 | 3870 241 -15 x{F} x{F} x{1E}
@testcase | 105 | x{F1E} 13 | exit code 9
@testcase | 105 | x{F} 4 | exit code 9
@testcase | 106 | x{AB} -1 | x{5} x{AB}
@testcase | 106 | x{AB} 0 | exit code 9
@testcase | 107 | 9 | [ 1 9 ] 9
*/
