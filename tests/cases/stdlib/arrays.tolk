// The methods of arrays, with items of one slot and of two.
struct Point { x: int, y: int }

@method_id(101)
fun narrow(index: int) {
    var items = [1, 2];
    items.push(3);
    items.set(9, index);
    return (items.first(), items.get(index), items.last(), items.pop(), items.size(), items);
}

@method_id(102)
fun wide() {
    var points: array<Point> = [{ x: 1, y: 2 }];
    points.push({ x: 3, y: 4 });
    points.set({ x: 5, y: 6 }, 0);
    return (points, points.first(), points.get(1), points.last(), points.pop(), points.size());
}

@method_id(103)
fun popEmpty() {
    var items = createEmptyTuple();
    return items.pop();
}

@method_id(104)
fun full(count: int) {
    var items: array<int> = [];
    repeat (count) { items.push(0); }
    return items.size();
}

@method_id(105)
fun slots() { return (Point { x: 1, y: 2 }.toTuple(), Point.fromTuple([3, 4])); }

fun main() {}

/**
@testcase | 101 | 1 | 1 9 3 3 2 [ 1 9 ]
@testcase | 101 | 3 | exit code 5
@testcase | 102 | | [ [ 5 6 ] [ 3 4 ] ] 5 6 3 4 3 4 3 4 1
@testcase | 103 | | exit code 7
@testcase | 104 | 255 | 255
@testcase | 104 | 256 | exit code 7
@testcase | 105 | | [ 1 2 ] 3 4
*/
