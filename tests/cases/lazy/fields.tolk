// Only the used fields are read, and only what lies before them is checked.
enum Kind: uint4 { Plain, Gold }
struct (0xA) Card { id: uint8, kind: Kind, fee: coins, holder: address?, art: cell, level: uint4 }
struct Owned { owner: address, level: uint4 }

fun Card.idPlus(self, n: int) { return self.id + n; }

@noinline
fun Card.idOpaque(self) { return self.id; }

fun stored() { return Card.fromCell(contract.getData(), { throwIfOpcodeDoesNotMatch: 99 }); }

@method_id(101)
fun first(s: slice) {
    val card = lazy Card.fromSlice(s);
    return card.id;
}

@method_id(102)
fun pastAnEnumAndAMissingReference(s: slice) {
    val card = lazy Card.fromSlice(s);
    return card.level;
}

@method_id(103)
fun usedEnumIsChecked(s: slice) {
    val card = lazy Card.fromSlice(s);
    return card.kind;
}

@method_id(104)
fun referenceNeedsNoBits() {
    val card = lazy Card.fromCell(beginCell().storeUint(0xA, 4).storeRef(createEmptyCell()).endCell());
    return card.art.depth();
}

@method_id(105)
fun unusedAddressIsChecked() {
    val owned = lazy Owned.fromSlice(beginCell().storeUint(0, 200).storeUint(0, 71).toSlice());
    return owned.level;
}

@method_id(106)
fun unusedIsNeverRead(s: slice) {
    val card = lazy Card.fromSlice(s);
    return 1;
}

@method_id(107)
fun seesThroughAMethod(s: slice) {
    val card = lazy Card.fromSlice(s);
    return card.idPlus(1);
}

@method_id(108)
fun otherMethodsNeedAll(s: slice) {
    val card = lazy Card.fromSlice(s);
    return card.idOpaque();
}

@method_id(109)
fun throughAWrapper() {
    val card = lazy stored();
    return card.id;
}

struct Span { from: uint4, to: uint4 }

@method_id(110)
fun forced(s: slice) {
    val span = lazy Span.fromSlice(s);
    return (span.from, span.forceLoadLazyObject());
}

@method_id(111)
fun captured(s: slice) {
    val span = lazy Span.fromSlice(s);
    val start = fun() { return span.from; };
    return start();
}

fun main() {}

/**
@testcase | 101 | x{A07} | 7
@testcase | 101 | x{A07FFFF} | 7
@testcase | 101 | x{B07} | exit code 63
@testcase | 101 | x{A0} | exit code 9
@testcase | 102 | x{A07F016_} | 5
@testcase | 102 | x{A07F0D6_} | exit code 9
@testcase | 103 | x{A071} | 1
@testcase | 103 | x{A07F} | exit code 5
@testcase | 104 | | 0
@testcase | 105 | | exit code 9
@testcase | 106 | x{B} | 1
@testcase | 107 | x{A07} | 8
@testcase | 108 | x{A07} | exit code 9
@testcase | 109 | | exit code 99
@testcase | 110 | x{12345} | 1 x{345}
@testcase | 110 | x{1} | exit code 9
@testcase | 111 | x{12} | 1
@testcase | 111 | x{1} | exit code 9
*/
