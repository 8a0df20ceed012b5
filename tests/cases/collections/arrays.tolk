// An array is a tuple, whose wide items are tuples themselves.
struct Point { x: int, y: int }

@method_id(101)
fun methods(n: int) {
    var points: array<Point> = [{ x: n, y: 2 }];
    points.push({ x: 3, y: 4 });
    points.push({ x: 5, y: 6 });
    points.set({ x: 7, y: 8 }, n);
    return (points.pop(), points.size(), points.first(), points.last(), points.get(n), points);
}

@method_id(102)
fun indexIsChecked(index: int) { return [10, 20].get(index); }

@method_id(103)
fun capacity(count: int) {
    var items: array<int> = [];
    repeat (count) { items.push(0); }
    return items.size();
}

@method_id(104)
fun itemsAreConverted(n: int) {
    val numbers = [[n], [], [2, 3]] as array<array<int>>;
    val widened: array<array<int | Point>> = numbers;
    val opaque: tuple = numbers;
    return (widened, opaque);
}

@method_id(105)
fun longLiteral(n: int) { return [n, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17]; }

fun main() {}

/**
@testcase | 101 | 1   | 5 6 2 1 2 7 8 7 8 [ [ 1 2 ] [ 7 8 ] ]
@testcase | 102 | 0   | 10
@testcase | 102 | 2   | exit code 5
@testcase | 102 | -1  | exit code 5
@testcase | 103 | 255 | 255
@testcase | 103 | 256 | exit code 7
@testcase | 104 | 1   | [ [ [ (null) 1 1 ] ] [] [ [ (null) 2 1 ] [ (null) 3 1 ] ] ] [ [ 1 ] [] [ 2 3 ] ]
@testcase | 105 | 1   | [ 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 ]
*/
