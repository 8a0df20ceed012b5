// Tensors and shaped tuples as targets. The whole value is evaluated before any part is assigned.
struct Size { width: int, height: int }

global corner: (int, int)

@method_id(101)
fun nested(a: int, b: int) {
    val (x, [y, (z, _)], size) = (a, [b, (a + b, 0)], Size { width: b, height: a });
    return (x, y, z, size);
}

@method_id(102)
fun mixedTargets(a: int, b: int) {
    var size = Size { width: 0, height: 0 };
    corner = (0, 0);
    val whole = ((size.height, corner.1, a, b) = (a, b, b, a));
    return (whole, size, corner, a, b);
}

@method_id(103)
fun partsAreConverted(n: int) {
    var (a: int | slice, b: Size?) = (n, null);
    if (n > 5) { (a, b) = (createEmptySlice(), Size { width: n, height: n }); }
    return (a, b);
}

@method_id(104)
fun lengthIsChecked(count: int) {
    var items: array<int> = [];
    repeat (count) { items.push(count); }
    val [a, b] = items as unknown as [int, int];
    return a + b;
}

fun main() {}

/**
@testcase | 101 | 1 2 | 1 2 3 2 1
@testcase | 102 | 1 2 | 1 2 2 1 0 1 0 2 2 1
@testcase | 103 | 1   | 1 1 (null) (null) 0
@testcase | 104 | 2   | 4
@testcase | 104 | 3   | exit code 7
*/
