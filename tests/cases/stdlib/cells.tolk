// Reading and writing cells by hand.
const HOME = address("-1:00000000000000000000000000000000000000000000000000000000000000aa")

@method_id(101)
fun everyStoreAndLoad(width: int) {
    val leaf = beginCell().storeUint(5, 3).endCell();
    val b = beginCell()
        .storeInt(-3, width).storeUint(3, width).storeBool(true).storeCoins(1000)
        .storeSlice("AB".hexToSlice()).storeBuilder(beginCell().storeUint(6, 4))
        .storeRef(leaf).storeString("hi").storeMaybeRef(leaf).storeDict(null)
        .storeAddress(HOME).storeAddressOpt(null).storeAddressAny(createAddressNone()).storeAddressNone();
    var s = b.endCell().beginParse();
    return (
        b.bitsCount(), b.refsCount(), b.depth(), s.depth(), s.remainingBitsAndRefsCount(),
        s.preloadInt(width), s.loadInt(width), s.preloadUint(width), s.loadUint(width), s.loadBool(), s.loadCoins(),
        s.preloadBits(4), s.loadBits(12), s.preloadRef().hashEqual(s.loadRef()), s.loadString().beginParse(),
        s.preloadMaybeRef() == null, s.loadMaybeRef()!.depth(), s.preloadDict(), s.loadDict(),
        s.loadAddress() == HOME, s.loadAddressOpt(), s.loadAddressAny().isNone(), s.remainingBitsCount(),
    );
}

@method_id(102)
fun cutting(s: slice) {
    return (s.getFirstBits(8), s.getLastBits(8), s.getMiddleBits(4, 12), s.skipBits(4).removeLastBits(4));
}

@method_id(103)
fun emptiness() {
    var s = beginCell().storeMaybeRef(createEmptyCell()).storeDict(null).storeRef(createEmptyCell()).toSlice();
    s.skipMaybeRef().skipDict();
    return (s.isEmpty(), s.isEndOfBits(), s.isEndOfRefs(), s.remainingRefsCount(), s.bitsEqual(createEmptySlice()));
}

@method_id(104)
fun ending(s: slice) {
    s.assertEnd();
    return 1;
}

@method_id(105)
fun hashes(s: slice) {
    val b = beginCell().storeSlice(s);
    return (s.bitsHash(), s.hash(), s.hash() == b.hash(), b.hash() == b.endCell().hash());
}

@method_id(106)
fun sizes(limit: int) {
    val leaf = beginCell().storeUint(1, 8).endCell();
    val root = beginCell().storeUint(1, 4).storeRef(leaf).storeRef(leaf).endCell();
    return (root.calculateSize(limit), root.beginParse().calculateSize(limit));
}

@method_id(107)
fun strictSizes(limit: int) {
    val root = beginCell().storeRef(createEmptyCell()).endCell();
    return (root.calculateSizeStrict(limit), root.beginParse().calculateSizeStrict(limit));
}

@method_id(108)
fun messageHeads() {
    var s = beginCell().storeUint(0xFFFFFFFF, 32).storeUint(6, 4).storeMessageOp(7).storeMessageQueryId(8).storeMessageQueryId(9).toSlice();
    return (s.skipBouncedPrefix().loadMessageFlags(), s.loadMessageOp(), s.skipMessageQueryId().loadMessageQueryId());
}

@method_id(109)
fun kindsOfAddress(a: any_address) { return (a.isNone(), a.isExternal(), a.isInternal()); }

@method_id(110)
fun internalOnly(a: any_address) { return (a.castToInternal().getWorkchain(), a.getWorkchainAndHash()); }

@method_id(111)
fun signatures() {
    val signature = beginCell().storeUint(1, 256).storeUint(1, 256).toSlice();
    return (isSignatureValid(1, signature, 2), isSliceSignatureValid("AB".hexToSlice(), signature, 2));
}

@method_id(112)
fun unusedAddressIsChecked(workchain: int) {
    address.fromWorkchainAndHash(workchain, 1);
    return 1;
}

fun main() {}

/**
@testcase | 101 | 12 | 332 3 1 1 332 3 -3 -3 3 3 -1 1000 x{A} x{AB6} -1 x{6869} 0 0 (null) (null) -1 (null) -1 2
@testcase | 102 | x{123456} | x{12} x{56} x{234} x{2345}
@testcase | 102 | x{1} | exit code 9
@testcase | 103 | | 0 -1 0 1 -1
@testcase | 104 | x{} | 1
@testcase | 104 | x{1} | exit code 9
@testcase | 105 | x{AB} | 3840248779836741882865256529668796929732101072577966279533724380855559141425 39695101685307851478719399552523194856493441150125640486272362229289714834375 -1 -1
@testcase | 106 | 2 | 2 12 2 -1 1 12 2 -1
@testcase | 106 | 0 | (null) (null) (null) 0 (null) (null) (null) 0
@testcase | 107 | 2 | 2 0 1 1 0 1
@testcase | 107 | 1 | exit code 8
@testcase | 108 | | 6 7 9
@testcase | 109 | x{2_} | -1 0 0
@testcase | 109 | x{41134_} | 0 -1 0
@testcase | 109 | x{9FE0000000000000000000000000000000000000000000000000000000000000155_} | 0 0 -1
@testcase | 110 | x{2_} | exit code 9
@testcase | 110 | x{9FE0000000000000000000000000000000000000000000000000000000000000155_} | -1 -1 170
@testcase | 111 | | 0 0
@testcase | 112 | 127 | 1
@testcase | 112 | 128 | exit code 5
*/
