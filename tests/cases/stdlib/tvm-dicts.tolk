// Untyped dictionaries, with each kind of key.
import "@stdlib/tvm-dicts"

const A = "A".hexToSlice()
const B = "B".hexToSlice()

fun leaf(n: int) { return beginCell().storeUint(n, 4).endCell(); }
fun cell?.number(self) { return self == null ? null : self.beginParse().preloadUint(4); }

@method_id(101)
fun signedKeys() {
    val (low, high, other) = (-1, 2, 3);
    var d = createEmptyDict();
    d.iDictSet(8, low, A);
    d.iDictSetBuilder(8, high, beginCell().storeSlice(B));
    return (
        d.iDictGet(8, low),
        d.iDictGet(8, other),
        d.iDictGetFirst(8),
        d.iDictGetLast(8),
        d.iDictGetNext(8, low),
        d.iDictGetNext(8, high),
        d.iDictGetNextOrEqual(8, low),
        d.iDictGetPrev(8, high),
        d.iDictGetPrevOrEqual(8, high),
    );
}

@method_id(102)
fun signedUpdates() {
    val (low, high, other) = (-1, 2, 3);
    var d = createEmptyDict();
    return (
        d.iDictSetAndGet(8, low, A),
        d.iDictSetAndGet(8, low, B),
        d.iDictSetIfExists(8, high, A),
        d.iDictSetIfNotExists(8, high, A),
        d.iDictSetBuilderIfNotExists(8, high, beginCell()),
        d.iDictSetBuilderIfExists(8, high, beginCell().storeUint(7, 4)),
        d.iDictSetAndGet(8, other, A),
        d.iDictDeleteAndGet(8, other),
        d.iDictDelete(8, other),
        d.iDictDeleteLastAndGet(8),
        d.iDictDeleteFirstAndGet(8),
        d.iDictDeleteFirstAndGet(8),
        d.dictIsEmpty(),
    );
}

@method_id(103)
fun signedReferences() {
    val (low, high, other) = (-1, 2, 3);
    var d = createEmptyDict();
    d.iDictSetRef(8, low, leaf(1));
    d.iDictSetRef(8, high, leaf(2));
    return (
        d.iDictGetRef(8, low).0.number(),
        d.iDictGetRef(8, other),
        d.iDictGetFirstAsRef(8).1.number(),
        d.iDictGetLastAsRef(8).0,
        d.iDictGetRefOrNull(8, high).number(),
        d.iDictGetRefOrNull(8, other).number(),
        d.iDictSetAndGetRefOrNull(8, low, leaf(3)).number(),
    );
}

@method_id(104)
fun unsignedKeys() {
    val (low, high, other) = (1, 200, 3);
    var d = createEmptyDict();
    d.uDictSet(8, low, A);
    d.uDictSetBuilder(8, high, beginCell().storeSlice(B));
    return (
        d.uDictGet(8, low),
        d.uDictGet(8, other),
        d.uDictGetFirst(8),
        d.uDictGetLast(8),
        d.uDictGetNext(8, low),
        d.uDictGetNext(8, high),
        d.uDictGetNextOrEqual(8, low),
        d.uDictGetPrev(8, high),
        d.uDictGetPrevOrEqual(8, high),
    );
}

@method_id(105)
fun unsignedUpdates() {
    val (low, high, other) = (1, 200, 3);
    var d = createEmptyDict();
    return (
        d.uDictSetAndGet(8, low, A),
        d.uDictSetAndGet(8, low, B),
        d.uDictSetIfExists(8, high, A),
        d.uDictSetIfNotExists(8, high, A),
        d.uDictSetBuilderIfNotExists(8, high, beginCell()),
        d.uDictSetBuilderIfExists(8, high, beginCell().storeUint(7, 4)),
        d.uDictSetAndGet(8, other, A),
        d.uDictDeleteAndGet(8, other),
        d.uDictDelete(8, other),
        d.uDictDeleteLastAndGet(8),
        d.uDictDeleteFirstAndGet(8),
        d.uDictDeleteFirstAndGet(8),
        d.dictIsEmpty(),
    );
}

@method_id(106)
fun unsignedReferences() {
    val (low, high, other) = (1, 200, 3);
    var d = createEmptyDict();
    d.uDictSetRef(8, low, leaf(1));
    d.uDictSetRef(8, high, leaf(2));
    return (
        d.uDictGetRef(8, low).0.number(),
        d.uDictGetRef(8, other),
        d.uDictGetFirstAsRef(8).1.number(),
        d.uDictGetLastAsRef(8).0,
        d.uDictGetRefOrNull(8, high).number(),
        d.uDictGetRefOrNull(8, other).number(),
        d.uDictSetAndGetRefOrNull(8, low, leaf(3)).number(),
    );
}

@method_id(107)
fun sliceKeys() {
    val (low, high, other) = ("01".hexToSlice(), "C8".hexToSlice(), "03".hexToSlice());
    var d = createEmptyDict();
    d.sDictSet(8, low, A);
    d.sDictSetBuilder(8, high, beginCell().storeSlice(B));
    return (
        d.sDictGet(8, low),
        d.sDictGet(8, other),
        d.sDictGetFirst(8),
        d.sDictGetLast(8),
        d.sDictGetNext(8, low),
        d.sDictGetNext(8, high),
        d.sDictGetNextOrEqual(8, low),
        d.sDictGetPrev(8, high),
        d.sDictGetPrevOrEqual(8, high),
    );
}

@method_id(108)
fun sliceUpdates() {
    val (low, high, other) = ("01".hexToSlice(), "C8".hexToSlice(), "03".hexToSlice());
    var d = createEmptyDict();
    return (
        d.sDictSetAndGet(8, low, A),
        d.sDictSetAndGet(8, low, B),
        d.sDictSetAndGet(8, other, A),
        d.sDictDeleteAndGet(8, other),
        d.sDictDelete(8, other),
        d.sDictDeleteLastAndGet(8),
        d.sDictDeleteFirstAndGet(8),
        d.sDictDeleteFirstAndGet(8),
        d.dictIsEmpty(),
    );
}

@method_id(109)
fun sliceReferences() {
    val (low, high, other) = ("01".hexToSlice(), "C8".hexToSlice(), "03".hexToSlice());
    var d = createEmptyDict();
    d.sDictSetRef(8, low, leaf(1));
    d.sDictSetRef(8, high, leaf(2));
    return (
        d.sDictGetRef(8, low).0.number(),
        d.sDictGetRef(8, other),
        d.sDictGetFirstAsRef(8).1.number(),
        d.sDictGetLastAsRef(8).0,
        d.sDictGetRefOrNull(8, high).number(),
        d.sDictGetRefOrNull(8, other).number(),
    );
}

fun main() {}

/**
@testcase | 101 | | x{A} -1 (null) 0 -1 x{A} -1 2 x{B} -1 2 x{B} -1 (null) (null) 0 -1 x{A} -1 -1 x{A} -1 2 x{B} -1
@testcase | 102 | | (null) 0 x{A} -1 0 -1 0 -1 (null) 0 x{A} -1 0 2 x{7} -1 -1 x{B} -1 (null) (null) 0 -1
@testcase | 103 | | 1 (null) 0 1 2 2 (null) 1
@testcase | 104 | | x{A} -1 (null) 0 1 x{A} -1 200 x{B} -1 200 x{B} -1 (null) (null) 0 1 x{A} -1 1 x{A} -1 200 x{B} -1
@testcase | 105 | | (null) 0 x{A} -1 0 -1 0 -1 (null) 0 x{A} -1 0 200 x{7} -1 1 x{B} -1 (null) (null) 0 -1
@testcase | 106 | | 1 (null) 0 1 200 2 (null) 1
@testcase | 107 | | x{A} -1 (null) 0 x{01} x{A} -1 x{C8} x{B} -1 x{C8} x{B} -1 (null) (null) 0 x{01} x{A} -1 x{01} x{A} -1 x{C8} x{B} -1
@testcase | 108 | | (null) 0 x{A} -1 (null) 0 x{A} -1 0 x{01} x{B} -1 (null) (null) 0 (null) (null) 0 -1
@testcase | 109 | | 1 (null) 0 1 x{C8} 2 (null)
*/
