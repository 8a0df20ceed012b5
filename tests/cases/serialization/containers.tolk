// Arrays, shaped tuples, lists, and types that recur through a cell.
import "@stdlib/lisp-lists"

struct Pair { key: uint8, note: uint4? }
struct Node { value: uint8, next: Cell<Node>? }

fun counting<T>(count: int) {
    var items: array<T> = [];
    repeat (count) { items.push(items.size() as T); }
    return items;
}

@method_id(101)
fun bytes(count: int) {
    val c = counting<uint8>(count).toCell();
    return (c, c.depth(), c.load().size());
}

@method_id(102)
fun threeToACell(count: int) { return counting<uint256>(count).toCell(); }

@method_id(103)
fun oneToACell() {
    val parts: array<RemainingBitsAndRefs> = ["AB".hexToSlice(), "C".hexToSlice()];
    return (parts.toCell().depth(), parts.toCell().load());
}

@method_id(104)
fun wideItems() {
    val pairs: array<Pair> = [{ key: 1, note: null }, { key: 2, note: 3 }];
    return (pairs.toCell(), pairs.toCell().load());
}

@method_id(105)
fun anyChunkingIsRead(length: int) {
    val last = beginCell().storeMaybeRef(null).storeUint(3, 8).endCell();
    val first = beginCell().storeMaybeRef(last).storeUint(0x0102, 16).endCell();
    return array<uint8>.fromSlice(beginCell().storeUint(length, 8).storeMaybeRef(first).toSlice());
}

@method_id(106)
fun shaped(s: slice) {
    val items = s.loadAny<[uint8, (uint4, uint4)]>();
    return (items, items.toCell().beginParse());
}

@method_id(107)
fun list() {
    val items: lisp_list<Pair> = [{ key: 1, note: 2 }, { key: 3, note: null }];
    return (items.toCell(), items.toCell().load());
}

@method_id(108)
fun recursive() {
    val chain = Node { value: 1, next: Node { value: 2, next: null }.toCell() }.toCell();
    return (chain, chain.load().next!.load().value);
}

fun main() {}

/**
@testcase | 101 | 0 | C{30487372B06D2E6456A04C4DC140B2F0D2B6E05F6ABB225D174F66BF449B72F6} 0 0
@testcase | 101 | 1 | C{4F346FA7A8B4394891CD42EF99437CB42D889706BCC79EE34CF474428843C41B} 1 1
@testcase | 101 | 127 | C{5FB9F500B8EF4AEC1F741C43D838107359A417D6A490D892ACC52B3B8629B3E5} 1 127
@testcase | 101 | 128 | C{F196546E0EEA5F521C1E5B25E7A12C5C503420D42B1E01BA62DABBE412BF3656} 2 128
@testcase | 101 | 255 | C{848DD4F6B84AF33D30F8DF39B8F727BFB28482167CD90AA2EF742ABE2464C84C} 3 255
@testcase | 102 | 3 | C{09E9799D8EF4DAB370A06B3A429B5895F10E95261D2DE4E324D964DD6F1E7C2C}
@testcase | 102 | 4 | C{A5C4E1F6AFD0D4BB90C62425B702B1D87E83BCF541C79F68DEBF27A850A00B58}
@testcase | 102 | 7 | C{F3710FE91C701DA0E8FEEAC8C607CFE804051CE4D8783FAFAD1C2AD714BCF0D6}
@testcase | 103 | | 2 [ x{AB} x{C} ]
@testcase | 104 | | C{0A647D092F8642AEDAA3EFE9B125F1772D2DD68FB089FB17BE70DD481E11D8BB} [ [ 1 (null) ] [ 2 3 ] ]
@testcase | 105 | 3 | [ 1 2 3 ]
@testcase | 105 | 2 | exit code 9
@testcase | 105 | 4 | exit code 9
@testcase | 106 | x{01A5} | [ 1 [ 10 5 ] ] x{01A5}
@testcase | 107 | | C{41F7F6FA78878C0640FB25A39E0D1C385F95035CC20C563D219157C97B99EC40} [ [ 1 2 ] [ [ 3 (null) ] (null) ] ]
@testcase | 108 | | C{CB8C79C635DD503B8985FAC3BAE46534620979B7CDF580D122BC7540D94FE3C1} 2
*/
