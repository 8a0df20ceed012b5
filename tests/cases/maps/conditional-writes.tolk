// The writes that depend on whether a key is there, with each kind of key and of value.
fun exercise<K, V>(present: K, absent: K, old: V, new: V) {
    var m: map<K, V> = [];
    m.set(present, old);
    var (a, b, c, d, e) = (m, m, m, m, m);
    val flags = [
        a.replaceIfExists(absent, new), a.replaceIfExists(present, new),
        b.addIfNotExists(present, new), b.addIfNotExists(absent, new),
        c.setAndGetPrevious(absent, new).isFound, d.replaceAndGetPrevious(absent, new).isFound,
        e.addOrGetExisting(absent, new).isFound,
    ];
    val previous = beginCell()
        .storeAny(c.setAndGetPrevious(present, new).loadValue())
        .storeAny(d.replaceAndGetPrevious(present, new).loadValue())
        .storeAny(e.addOrGetExisting(present, new).loadValue());
    return (flags, previous.endCell().hash() % 1000000, (a, b, c, d).toCell().hash() % 1000000, e.toCell().hash() % 1000000);
}

fun withEachKey<V>(old: V, new: V) {
    return (
        exercise<int8, V>(-1, 1, old, new),
        exercise<uint8, V>(255, 1, old, new),
        exercise<bits8, V>("AB".hexToSlice() as bits8, "CD".hexToSlice() as bits8, old, new),
    );
}

@method_id(101)
fun references(x: uint8) { return withEachKey<cell>(x.toCell(), createEmptyCell()); }

@method_id(102)
fun numbers(x: uint8) { return withEachKey<uint8>(x, x + 1); }

fun main() {}

/**
@testcase | 101 | 7 | [ 0 -1 0 -1 0 0 0 ] 953746 652533 655955 [ 0 -1 0 -1 0 0 0 ] 953746 652533 655955 [ 0 -1 0 -1 0 0 0 ] 953746 376316 234097
@testcase | 102 | 7 | [ 0 -1 0 -1 0 0 0 ] 403935 766023 6437 [ 0 -1 0 -1 0 0 0 ] 403935 766023 6437 [ 0 -1 0 -1 0 0 0 ] 403935 948792 648218
*/
