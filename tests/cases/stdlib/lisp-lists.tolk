// The methods of lists, with items of one slot and of two.
import "@stdlib/lisp-lists"

@method_id(101)
fun narrow() {
    var list = createEmptyList<int>();
    list.prependHead(2);
    list.prependHead(1);
    return (list.getHead(), list.getTail(), list.calculateSize(), list.calculateReversed(), list.calculateConcatenation([3, 4]));
}

@method_id(102)
fun wide() {
    var list: lisp_list<(int, bool)> = [(1, true), (2, false)];
    return (list.calculateReversed(), list.popHead(), list.isEmpty(), list.popHead(), list.isEmpty());
}

@method_id(103)
fun headOfNothing() { return createEmptyList<int>().getHead(); }

fun main() {}

/**
@testcase | 101 | | 1 [ 2 (null) ] 2 [ 2 [ 1 (null) ] ] [ 1 [ 2 [ 3 [ 4 (null) ] ] ] ]
@testcase | 102 | | [ [ 2 0 ] [ [ 1 -1 ] (null) ] ] 1 -1 0 2 0 -1
@testcase | 103 | | exit code 7
*/
