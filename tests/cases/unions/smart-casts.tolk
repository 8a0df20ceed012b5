// Tests and `match` narrow a variable or a field, which can then be read and written as its variant.
struct Circle { radius: int }
struct Box { width: int, height: int }
type Shape = Circle | Box | null
struct Scene { shape: Shape, scale: int? }

@noinline
fun shapeOf(n: int): Shape {
    return n == 0 ? null : n == 1 ? Circle { radius: 3 } : Box { width: 4, height: 5 };
}

@method_id(101)
fun area(n: int) {
    return match (val shape = shapeOf(n)) {
        null => 0,
        Box => shape.width * shape.height,
        Circle => 3 * shape.radius * shape.radius,
    };
}

@method_id(102)
fun writesThrough(n: int) {
    var scene = Scene { shape: shapeOf(n), scale: null };
    if (scene.shape is Box) {
        scene.shape.height += 1;
    } else if (scene.shape != null) {
        scene.shape = Box { width: scene.shape.radius, height: 1 };
    }
    return scene;
}

@method_id(103)
fun changesInALoop(n: int) {
    var shape: Shape = null;
    repeat (n) {
        shape = match (shape) {
            null => Circle { radius: 1 },
            Circle => Box { width: shape.radius, height: 2 },
            Box => Circle { radius: shape.height + 5 },
        };
    }
    return shape;
}

@method_id(104)
fun coalesces(a: int?, b: int?) { return a ?? b ?? 3; }

@method_id(105)
fun coalescesAUnion(n: int) { return shapeOf(n) ?? Box { width: 0, height: 0 }; }

fun main() {}

/**
@testcase | 101 | 0         | 0
@testcase | 101 | 1         | 27
@testcase | 101 | 2         | 20
@testcase | 102 | 0         | (null) (null) 0 (null)
@testcase | 102 | 1         | 3 1 130 (null)
@testcase | 102 | 2         | 4 6 130 (null)
@testcase | 103 | 3         | (null) 7 129
@testcase | 104 | null null | 3
@testcase | 104 | null 2    | 2
@testcase | 104 | 1 2       | 1
@testcase | 105 | 0         | 0 0 130
@testcase | 105 | 1         | (null) 3 129
*/
