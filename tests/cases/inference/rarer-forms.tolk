// Valid forms that programs seldom use.
struct Tally { total: int }

fun Tally.add(mutate self, n: int): self {
    self.total += n;
    return self;
}

fun Tally.addEither(mutate self, flag: bool): self { return flag ? self.add(1) : self.add(10); }

@method_id(101)
fun eitherSelf(flag: bool) {
    var tally = Tally { total: 0 };
    tally.addEither(flag).add(100);
    return tally.total;
}

@method_id(102)
fun assignedThroughBrackets(x: int) {
    var (a, b) = (0, 0);
    val triple: [int, int, int] = [x, x + 1, x + 2];
    [a, _, b] = triple;
    (_, a) = (a, a + b);
    return (a, b);
}

@method_id(103)
fun nullOnTheLeft(x: int?) { return null != x ? x + 1 : 0; }

@method_id(104)
fun capturedThroughTwoLambdas(x: int) {
    val outer = fun(y: int) {
        val inner = fun(z: int) { return x * 100 + y * 10 + z; };
        return inner(3);
    };
    return outer(2);
}

type Amount = int
fun twice(x: int): int { return x * 2; }

@method_id(105)
fun functionTypesAgreeThroughAliases(x: int) {
    val f: (Amount) -> Amount = twice;
    return (f(x), (f as (int8) -> coins)(x));
}

enum Color { Red, Green }
enum Size { Small, Large }

@method_id(106)
fun casts(x: int) {
    val items: array<int> = [x];
    return ((x as Color) as Size == Size.Large, (x as Color) as uint8, items as array<int8>);
}

@method_id(107)
fun assignedOnEveryPath(a: int, b: int) {
    var x: int;
    var y: int;
    if (!(a < 0 || (x = b) < 0)) {
        repeat (a) { x += 1; }
        return x;
    }
    assert (b != -7, 80);
    if (true) { y = -1; }
    return y;
}

@method_id(108)
fun escapes() { return "a\r\tb".beginParse(); }

@method_id(109)
fun longShapedTuple(x: int) {
    val [a, _, _, _, _, _, _, _, _, _, _, _, _, _, _, p, q] =
        [x, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, x + 16];
    return (a, p, q);
}

// No one instantiates it, so only its names are looked up.
fun neverUsed<T>(first: T, flag: bool?) {
    var (count, [last]) = (0, [first]);
    while (count < 2) { count += 1; }
    do { val step = -count; count = step; } while (flag!);
    repeat (count) { assert (flag ?? false) throw count; }
    if (flag == null) { val inner = Tally { total: count }; } else { last = first; }
    try { throw count; } catch (code, argument) { count = code + (argument as int); }
    val choose = fun(other: T): T { return count > 0 ? other : last; };
    return match (val picked = choose(first)) { int => picked, else => { return (count, picked); } };
}

fun main() {}

/**
@testcase | 101 | -1 | 101
@testcase | 101 | 0 | 110
@testcase | 102 | 5 | 12 7
@testcase | 103 | 5 | 6
@testcase | 103 | null | 0
@testcase | 104 | 1 | 123
@testcase | 105 | 4 | 8 8
@testcase | 106 | 1 | -1 1 [ 1 ]
@testcase | 107 | 2 5 | 7
@testcase | 107 | -1 5 | -1
@testcase | 107 | 2 -7 | exit code 80
@testcase | 108 | | x{610D0962}
@testcase | 109 | 1 | 1 16 17
*/
