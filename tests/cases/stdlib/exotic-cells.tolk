// Library references, and hashes by level.
import "@stdlib/exotic-cells"

@method_id(101)
fun libraryReference() {
    var (s, isExotic) = createEmptyCell().toLibraryReference().beginParseSpecial();
    return (isExotic, s.loadAny<ExoticCellType>(), s.loadUint(256) == createEmptyCell().hash());
}

@method_id(102)
fun ordinary() {
    val c = beginCell().storeRef(createEmptyCell()).endCellSpecial(false);
    return (c.beginParseSpecial().1, c.hashOfLevel(0) == c.hash(), c.depthOfLevel(3), c.loadSpecial().hashEqual(c));
}

@method_id(103)
fun malformed() { return beginCell().storeUint(2, 8).endCellSpecial(); }

fun main() {}

/**
@testcase | 101 | | -1 2 -1
@testcase | 102 | | 0 -1 1 -1
@testcase | 103 | | exit code 8
*/
