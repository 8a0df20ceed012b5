// A union whose tag says null is read as the slot that it holds, whatever a getter's caller put there.
struct Point { x: int, y: int }

@method_id(1001)
fun narrowedToNull(p: Point?): int? {
    if (p == null) { return p; }
    return p.x;
}

@method_id(1002)
fun matchedAsNull(v: int | slice | null): int? {
    match (v) {
        null => { return v; }
        int => { return 1; }
        slice => { return 2; }
    }
}

@method_id(1003)
fun widenedAgain(p: Point?): Point? {
    if (p == null) { return p; }
    return null;
}

@method_id(1004)
fun testedAgain(p: Point?): bool {
    if (p == null) {
        val copy: int? = p;
        return copy == null;
    }
    return false;
}

@method_id(1005)
fun asAnotherUnion(p: Point?): int | slice | null {
    if (p == null) { return p; }
    return 5;
}

@method_id(1006)
fun widerStill(p: Point?): (int, int, int) | Point | null {
    if (p == null) { return p; }
    return null;
}

fun main() {}

/**
@testcase | 1001 | null null 0 | (null)
@testcase | 1001 | 7 8 0 | 8
@testcase | 1002 | 7 0 | 7
@testcase | 1003 | 7 8 0 | 8 (null) 0
@testcase | 1004 | 7 8 0 | -1
@testcase | 1005 | 7 8 0 | 8 0
@testcase | 1006 | 7 8 0 | 8 (null) (null) 0
*/
