// Rewrites that few programs meet.
import "@stdlib/reflection"

// `UBITSIZE` keeps the optimizer from seeing through these, so their moves meet those around them.
@pure fun keepTop(a: int, b: int): int asm "UBITSIZE" "SWAP" "DROP"
@pure fun keepUnder(a: int, b: int): int asm "UBITSIZE" "SWAP" "NIP"
@pure fun tucked(a: int, b: int): (int, int, int) asm "UBITSIZE" "SWAP" "OVER"
@pure fun doubled(a: int, b: int): (int, int, int, int) asm "UBITSIZE" "OVER" "OVER"
@pure fun firstOnly(a: int, b: int, c: int): int asm "UBITSIZE" "NIP" "DROP"
@pure fun unmoved(a: int, b: int, c: int): (int, int, int) asm "UBITSIZE" "ROT" "-ROT" "DUP" "DROP"
@pure fun nested(t: tuple): int asm "1 INDEX" "2 INDEX" "UBITSIZE"

@method_id(101)
fun pairsOfMoves(a: int, b: int) {
    return (keepTop(a, b), keepUnder(a, b), tucked(a, b), doubled(a, b), firstOnly(a, b, 9), unmoved(a, b, 9));
}

@method_id(102)
fun pairOfIndexes(x: int) {
    val inner: tuple = [0, 1, x];
    return nested([7, inner]);
}

@method_id(103)
fun constantStores(which: int) {
    var b = beginCell().storeUint(1, 4);
    if (which == 0) { return b.storeUint(which - 1, 8).endCell(); }
    return b.storeMaybeRef(null).storeDict(null).endCell();
}

@method_id(104)
fun hashes(s: slice, x: int) {
    var inner = beginCell().storeUint(x & 255, 8).storeRef(createEmptyCell());
    val outer = beginCell().storeUint(6, 5).storeRef(inner.endCell());
    return (s.hash() % 1000000, outer.endCell().hash() % 1000000, beginCell().storeSlice(inner.endCell().beginParse()).endCell());
}

@method_id(105)
fun returnFromTryInALoop(n: int) {
    repeat (3) {
        try {
            if (100 / n == 50) { return n; }
        } catch { n = 5; }
        n -= 1;
    }
    return -n;
}

@method_id(106)
fun loopThatAlwaysLeaves(n: int) {
    while (n > 0) { return n * 2; }
    do { if (n == 0) { return 7; } throw 90; } while (true);
    return 0;
}

@method_id(107)
fun flagsThroughBranches(a: int, b: int) {
    val flag = a > 0 ? (b > 0 ? true : false) : false;
    if (!flag) { return (a == b) == false ? 1 : 2; }
    return (a != b) != false ? 3 : 4;
}

@method_id(108)
fun nullTestOfUnknown(x: unknown) { return (x == null, x is null); }

struct Pair { left: int8, right: bool? }

@method_id(109)
fun equalTypesHaveEqualIndexes() {
    val pair = Pair { left: 1, right: null };
    return (
        reflect.typeUniqueIdxOf<Pair>() == reflect.typeUniqueIdxOfObject(pair),
        reflect.typeUniqueIdxOf<Pair>() == reflect.typeUniqueIdxOf<Pair?>(),
    );
}

const LIMIT = 5

@method_id(110)
fun matchOnConstants(x: int) {
    return match (x) { LIMIT => 1, -LIMIT => 2, +7 => 3, else => 4 };
}

fun main() {}

/**
@testcase | 101 | 3 255 | 8 3 8 3 8 3 8 3 8 3 3 255 4
@testcase | 101 | 3 -1 | exit code 5
@testcase | 102 | 1000 | 10
@testcase | 103 | 0 | exit code 5
@testcase | 103 | 1 | C{949AC89488C3D8E990F453C7218D029EFD77CC7BFD381CD1FE7679E2ECC8B802}
@testcase | 104 | x{ABC} 300 | 396613 544730 C{DC81887E4DB0EEEF8E262512032CB3F063564F4392394EB28E60CB23A28BD0D5}
@testcase | 105 | 4 | 2
@testcase | 105 | 0 | -2
@testcase | 105 | 9 | -6
@testcase | 106 | 4 | 8
@testcase | 106 | 0 | 7
@testcase | 106 | -1 | exit code 90
@testcase | 107 | 1 1 | 4
@testcase | 107 | 1 2 | 3
@testcase | 107 | 0 0 | 2
@testcase | 107 | 1 0 | 1
@testcase | 108 | null | -1 -1
@testcase | 108 | 0 | 0 0
@testcase | 109 | | -1 0
@testcase | 110 | 5 | 1
@testcase | 110 | -5 | 2
@testcase | 110 | 7 | 3
@testcase | 110 | 0 | 4
*/
