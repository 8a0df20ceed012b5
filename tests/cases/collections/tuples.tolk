// Shaped tuples, lists, `unknown`, and whole values to and from tuples.
import "@stdlib/lisp-lists"

struct Point { x: int, y: int }
struct Id { value: int }

@method_id(101)
fun shapedItems(n: int) {
    var row: [int, Point, [Point?]] = [n, { x: 2, y: 3 }, [null]];
    row.1.y += row.0;
    row.2.0 = row.1;
    return row;
}

@method_id(102)
fun shapedItemsAreConverted(n: int): [int | bool, Point?] {
    val row: [int, Point] = [n, { x: 2, y: 3 }];
    return row;
}

@method_id(103)
fun lists(n: int) {
    var points: lisp_list<Point> = [{ x: n, y: 2 }, { x: 3, y: 4 }];
    points.prependHead({ x: 0, y: 0 });
    return (points.calculateReversed(), points.popHead(), points.calculateSize());
}

@method_id(104)
fun throughUnknown(n: int) {
    val boxes = (n as unknown, Point { x: n, y: 2 } as unknown, () as unknown, null as unknown);
    return (boxes, (boxes.1 as Point).y, boxes.0 == null, boxes.3 == null);
}

@method_id(105)
fun wholeValues(n: int) {
    val point = Point { x: n, y: 2 };
    return (point.toTuple(), Id { value: n }.toTuple(), Point.fromTuple([5, n]));
}

@method_id(106)
fun wrongLength(n: int) { return Point.fromTuple([n]); }

@method_id(107)
fun printingChangesNothing(n: int) {
    debug.print(Point { x: n, y: 2 });
    debug.printString("here");
    return n;
}

fun main() {}

/**
@testcase | 101 | 1 | [ 1 [ 2 4 ] [ [ 2 4 129 ] ] ]
@testcase | 102 | 1 | [ [ 1 1 ] [ 2 3 129 ] ]
@testcase | 103 | 1 | [ [ 3 4 ] [ [ 1 2 ] [ [ 0 0 ] (null) ] ] ] 0 0 2
@testcase | 104 | 1 | 1 [ 1 2 ] [] (null) 2 0 -1
@testcase | 105 | 1 | [ 1 2 ] [ 1 ] 5 1
@testcase | 106 | 1 | exit code 7
@testcase | 107 | 1 | 1
*/
