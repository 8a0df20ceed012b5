// The Tolk side of the property tests.

import "@tolk-rs/fixed-point"
import "types"

/// Crosses the two encodings, so that a fault in either shows against the other.
struct Crossed<T> {
    passed: T
    passedToCell: cell
    unpacked: T
    repacked: cell
}

@noinline
fun cross<T>(value: T, packed: cell): Crossed<T> {
    val unpacked = T.fromCell(packed);
    return { passed: value, passedToCell: value.toCell(), unpacked, repacked: unpacked.toCell() };
}

get fun crossPrimitives(value: Primitives, packed: cell) {
    return cross(value, packed);
}

get fun crossWidths(value: Widths, packed: cell) {
    return cross(value, packed);
}

get fun crossVariable(value: Variable, packed: cell) {
    return cross(value, packed);
}

get fun crossAddresses(value: Addresses, packed: cell) {
    return cross(value, packed);
}

get fun crossBlobs(value: Blobs, packed: cell) {
    return cross(value, packed);
}

get fun crossNullables(value: Nullables, packed: cell) {
    return cross(value, packed);
}

get fun crossEnums(value: Enums, packed: cell) {
    return cross(value, packed);
}

get fun crossUnions(value: Unions, packed: cell) {
    return cross(value, packed);
}

get fun crossNullableTrailer(value: NullableTrailer, packed: cell) {
    return cross(value, packed);
}

get fun crossGenerics(value: Generics, packed: cell) {
    return cross(value, packed);
}

get fun crossTensors(value: Tensors, packed: cell) {
    return cross(value, packed);
}

get fun crossArrays(value: Arrays, packed: cell) {
    return cross(value, packed);
}

get fun crossWideArrays(value: WideArrays, packed: cell) {
    return cross(value, packed);
}

get fun crossLists(value: Lists, packed: cell) {
    return cross(value, packed);
}

get fun crossMaps(value: Maps, packed: cell) {
    return cross(value, packed);
}

get fun crossCustom(value: Custom, packed: cell) {
    return cross(value, packed);
}

get fun crossChain(value: Chain, packed: cell) {
    return cross(value, packed);
}

get fun crossStandard(value: Standard, packed: cell) {
    return cross(value, packed);
}

get fun crossViewed(value: Viewed, packed: cell) {
    return cross(value, packed);
}

/// The types that are only ever on the stack, each changed so that Tolk must have read it.
get fun stackOnly(number: int, data: slice, start: builder, items: tuple, item: Point) {
    items.push(item);
    return (-1 - number, data.remainingBitsCount(), start.storeSlice(data), items, item as unknown);
}

get fun graft(tree: Tree): Tree {
    return { label: tree.children.size() as int8, children: [tree, tree] };
}

/// What one of a map's changing methods does.
enum Change {
    Set,
    Replace,
    Add,
    Delete,
}

fun MapLookupResult<V>.orNull(self): V? {
    return self.isFound ? self.loadValue() : null;
}

fun MapEntry<K, V>.keyOrNull(self): K? {
    return self.isFound ? self.getKey() : null;
}

/// A map after a change, and what its searches then find around the key.
struct Changed<K> {
    entries: map<K, coins>
    previous: coins?
    value: coins?
    first: K?
    last: K?
    above: K?
    atOrAbove: K?
    below: K?
    atOrBelow: K?
}

fun change<K>(entries: map<K, coins>, how: Change, key: K, value: coins): Changed<K> {
    val previous = match (how) {
        Change.Set => entries.setAndGetPrevious(key, value),
        Change.Replace => entries.replaceAndGetPrevious(key, value),
        Change.Add => entries.addOrGetExisting(key, value),
        Change.Delete => entries.deleteAndGetDeleted(key),
    };
    return {
        entries,
        previous: previous.orNull(),
        value: entries.get(key).orNull(),
        first: entries.findFirst().keyOrNull(),
        last: entries.findLast().keyOrNull(),
        above: entries.findKeyGreater(key).keyOrNull(),
        atOrAbove: entries.findKeyGreaterOrEqual(key).keyOrNull(),
        below: entries.findKeyLess(key).keyOrNull(),
        atOrBelow: entries.findKeyLessOrEqual(key).keyOrNull(),
    };
}

get fun changeInt8(entries: map<int8, coins>, how: Change, key: int8, value: coins) {
    return change(entries, how, key, value);
}

get fun changeUint64(entries: map<uint64, coins>, how: Change, key: uint64, value: coins) {
    return change(entries, how, key, value);
}

get fun changeInt257(entries: map<int257, coins>, how: Change, key: int257, value: coins) {
    return change(entries, how, key, value);
}

get fun changeBool(entries: map<bool, coins>, how: Change, key: bool, value: coins) {
    return change(entries, how, key, value);
}

get fun changeAddress(entries: map<address, coins>, how: Change, key: address, value: coins) {
    return change(entries, how, key, value);
}

get fun changeBits(entries: map<bits13, coins>, how: Change, key: bits13, value: coins) {
    return change(entries, how, key, value);
}

get fun changePoint(entries: map<Point, coins>, how: Change, key: Point, value: coins) {
    return change(entries, how, key, value);
}

get fun changeId(entries: map<Id, coins>, how: Change, key: Id, value: coins) {
    return change(entries, how, key, value);
}

get fun changeLevel(entries: map<Level, coins>, how: Change, key: Level, value: coins) {
    return change(entries, how, key, value);
}

get fun changeFix64(entries: map<Fix64, coins>, how: Change, key: Fix64, value: coins) {
    return change(entries, how, key, value);
}

/// Sum, difference and product under each rule for overflow, then the rest.
struct Arithmetic<T> {
    checked: array<T?>
    throwing: array<T?>
    saturating: array<T>
    wrapping: array<T>
    whole: array<int>
    order: int
}

fun attempt<T>(operation: (T, T) -> T, a: T, b: T): T? {
    try {
        return operation(a, b);
    } catch (code) {
        assert (code == 4) throw code;
        return null;
    }
}

fun arithmetic<T>(a: T, b: T): Arithmetic<T> {
    return {
        checked: [a.checkedAdd(b), a.checkedSub(b), a.checkedMul(b), a.checkedDiv(b)],
        throwing: [
            attempt<T>(T.add, a, b),
            attempt<T>(T.sub, a, b),
            attempt<T>(T.mul, a, b),
            attempt<T>(T.div, a, b),
        ],
        saturating: [a.saturatingAdd(b), a.saturatingSub(b), a.saturatingMul(b)],
        wrapping: [a.wrappingAdd(b), a.wrappingSub(b), a.wrappingMul(b)],
        whole: [a.floor(), a.ceil(), a.round()],
        order: a.compare(b),
    };
}

get fun signedArithmetic(a: Fix64, b: Fix64) {
    return arithmetic(a, b);
}

get fun unsignedArithmetic(a: UFix64, b: UFix64) {
    return arithmetic(a, b);
}

get fun signedFromInt(whole: int) {
    return Fix64.fromInt(whole).neg();
}

get fun unsignedFromInt(whole: int) {
    return UFix64.fromInt(whole);
}

fun onInternalMessage(in: InMessage) {}
