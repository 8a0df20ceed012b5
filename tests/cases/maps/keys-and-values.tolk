// Integer keys are ordered by value, and others by their bits.
struct Id { n: int8 }
struct Point { x: int8, y: int8 }
enum Tier: int8 { Low = -1, High = 1 }

fun map<K, V>.keys(self) {
    var keys: array<K> = [];
    var entry = self.findFirst();
    while (entry.isFound) {
        keys.push(entry.getKey());
        entry = self.iterateNext(entry);
    }
    return keys;
}

fun setOf<K>(a: K, b: K) {
    var m: map<K, ()> = [];
    return m.set(a, ()).set(b, ());
}

@method_id(101)
fun order() {
    return (
        setOf<int8>(1, -1).keys(), setOf<uint8>(200, 1).keys(), setOf<bool>(false, true).keys(),
        setOf<Id>({ n: 1 }, { n: -1 }).keys(), setOf<Tier>(Tier.Low, Tier.High).keys(),
        setOf<Point>({ x: -1, y: 0 }, { x: 1, y: 2 }).keys(),
        setOf<bits8>("F0".hexToSlice() as bits8, "0F".hexToSlice() as bits8).keys(),
    );
}

fun MapEntry<uint8, ()>.keyOrNull(self) { return self.isFound ? self.getKey() : null; }

@method_id(102)
fun neighbours(pivot: int) {
    val m = setOf<uint8>(10, 20);
    return (
        m.findKeyLess(pivot).keyOrNull(), m.findKeyLessOrEqual(pivot).keyOrNull(),
        m.findKeyGreaterOrEqual(pivot).keyOrNull(), m.findKeyGreater(pivot).keyOrNull(),
    );
}

@method_id(103)
fun backwards() {
    val m = setOf<Point>({ x: 1, y: 2 }, { x: 1, y: 3 });
    val last = m.findLast();
    return (last.getKey(), m.iteratePrev(last), m.iteratePrev(m.iteratePrev(last)));
}

@method_id(104)
fun addressKeys() {
    var m: map<address, coins?> = [];
    val (a, b) = (address.fromWorkchainAndHash(0, 1), address.fromWorkchainAndHash(-1, 1));
    m.set(b, null).set(a, 5);
    return (m.toLowLevelDict(), m.findFirst().getKey() == a, m.findLast().loadValue(), m.mustGet(a));
}

@method_id(105)
fun references() {
    var m: map<uint8, Cell<Point>> = [];
    m.set(1, Point { x: 1, y: 2 }.toCell());
    val old = m.setAndGetPrevious(1, Point { x: 3, y: 4 }.toCell());
    m.addIfNotExists(2, old.loadValue());
    return (m.toLowLevelDict(), m.mustGet(1).load(), m.mustGet(2).load());
}

@method_id(106)
fun rawSlices(value: slice) {
    var m: map<uint8, slice> = [];
    m.set(1, value);
    return (m.mustGet(1), m.get(1).loadValue(), m.findFirst().loadValue());
}

@method_id(107)
fun nested() {
    var outer: map<uint8, map<int8, ()>> = [];
    outer.set(1, setOf<int8>(3, 4)).set(2, []);
    return (outer.mustGet(1).keys(), outer.mustGet(2).isEmpty());
}

fun main() {}

/**
@testcase | 101 | | [ -1 1 ] [ 1 200 ] [ -1 0 ] [ -1 1 ] [ 1 -1 ] [ [ 1 2 ] [ -1 0 ] ] [ x{0F} x{F0} ]
@testcase | 102 | 5 | (null) (null) 10 10
@testcase | 102 | 10 | (null) 10 10 20
@testcase | 102 | 15 | 10 10 20 20
@testcase | 102 | 20 | 10 20 20 (null)
@testcase | 102 | 25 | 20 20 (null) (null)
@testcase | 103 | | 1 3 x{} 1 2 -1 (null) (null) (null) 0
@testcase | 104 | | C{3447E4FE91A5AF4B275E87E40B9E349BF2603F86E4A89270F7BF1CBF4976F32C} -1 (null) 5
@testcase | 105 | | C{74331B1001F4299DD51AC1753B740CB0164C59EA99372B4600E8764D6A5A0AD3} 3 4 1 2
@testcase | 106 | x{ABC} | x{ABC} x{ABC} x{ABC}
@testcase | 107 | | [ 3 4 ] -1
*/
