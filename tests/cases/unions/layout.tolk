// A union is its widest variant and a type id, unless it is a `T?` whose `T` is never null.
import "@stdlib/reflection"

struct Empty {}
struct Id { value: int }
struct MaybeId { value: int? }
struct Flagged { marker: Empty? }
struct Point { x: int, y: int }

@method_id(101)
fun widths() {
    return (
        reflect.stackSizeOf<Id?>(), reflect.stackSizeOf<MaybeId?>(), reflect.stackSizeOf<Empty?>(),
        reflect.stackSizeOf<Flagged?>(), reflect.stackSizeOf<map<int8, int8>?>(),
        reflect.stackSizeOf<Point | int | null>(), reflect.stackSizeOf<(int, void)?>(),
    );
}

@method_id(102)
fun padding(which: int): Point | int | Empty | null {
    return match (which) { 0 => null, 1 => 5, 2 => Point { x: 1, y: 2 }, else => Empty {} };
}

@method_id(103)
fun widensFromOneSlot(n: int?): Point | int | null { return n; }

@method_id(104)
fun narrowsToOneSlot(value: Point | int | null): int? {
    if (value is Point) { return -1; }
    return value;
}

@method_id(105)
fun nullInsideIsNotNullOutside(isPresent: bool) {
    val id: MaybeId? = isPresent ? { value: null } : null;
    return (id, id == null);
}

@method_id(106)
fun voidVariant(n: int): int | void {
    if (n > 0) { return n; }
    return;
}

@method_id(107)
fun insideTensors(n: int): (int | slice, (Point?, bool)?) { return (n, (null, true)); }

fun main() {}

/**
@testcase | 101 |             | 1 2 1 1 2 3 1
@testcase | 102 | 0           | (null) (null) 0
@testcase | 102 | 1           | (null) 5 1
@testcase | 102 | 2           | 1 2 129
@testcase | 102 | 3           | (null) (null) 130
@testcase | 103 | null        | (null) (null) 0
@testcase | 103 | 4           | (null) 4 1
@testcase | 104 | null null 0 | (null)
@testcase | 104 | null 4 1    | 4
@testcase | 105 | 0           | (null) 0 -1
@testcase | 105 | -1          | (null) 131 0
@testcase | 106 | 0           | (null) 10
@testcase | 106 | 1           | 1 1
@testcase | 107 | 1           | 1 1 (null) (null) 0 -1 132
*/
