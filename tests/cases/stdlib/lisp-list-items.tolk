// Lists of nulls, of empty structs and of unions, and a list in a cell.
import "@stdlib/lisp-lists"

struct Nothing {}

@method_id(104)
fun oddItems() {
    var nulls: lisp_list<int?> = [null];
    var empties: lisp_list<Nothing> = [{}];
    var unions: lisp_list<int | bool> = [true];
    nulls.prependHead(null);
    empties.prependHead({});
    unions.prependHead(5);
    return (nulls.calculateSize(), nulls.popHead(), empties, empties.getHead(), unions, unions.getHead(), unions.popHead());
}

@method_id(105)
fun throughACell() {
    val list: lisp_list<(int8, bool?)> = [(1, true), (2, null)];
    val packed = list.toCell();
    return (packed.load(), packed.hash() % 1000000);
}

fun main() {}

/**
@testcase | 104 | | 2 (null) [ [] [ [] (null) ] ] [ [ 5 1 ] [ [ -1 2 ] (null) ] ] 5 1 5 1
@testcase | 105 | | [ [ 1 -1 ] [ [ 2 (null) ] (null) ] ] 720699
*/
