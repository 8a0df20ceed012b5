// Typed dictionaries.

/// A TVM dictionary with typed keys and values. A key has a fixed width and no references;
/// a value is anything that can be both written and read, or a `slice`.
struct map<K, V> {
    private tvmDict: dict
}

/// An untyped TVM dictionary: its root cell, or `null` when it is empty.
type dict = cell?

/// The outcome of a lookup. The value is decoded only on `loadValue`.
struct MapLookupResult<TValue> {
    private readonly rawSlice: slice?
    isFound: bool
}

/// A position in a map. The value is decoded only on `loadValue`.
struct MapEntry<K, V> {
    private readonly rawValue: slice?
    private readonly key: K
    isFound: bool
}

/// A map with no entries.
@pure
@deprecated("write `[]`")
fun createEmptyMap<K, V>(): map<K, V>
    asm "PUSHNULL"

/// Views a dictionary as a map, without checking its contents.
@pure
fun createMapFromLowLevelDict<K, V>(d: dict): map<K, V> {
    return d as unknown as map<K, V>;
}

/// The dictionary behind the map.
@pure
fun map<K, V>.toLowLevelDict(self): dict {
    return self as unknown as dict;
}

/// Whether there are no entries.
@pure
fun map<K, V>.isEmpty(self): bool
    asm "ISNULL"

/// Whether the key is present.
@pure
fun map<K, V>.exists(self, key: K): bool
    builtin

/// Looks a key up.
@pure
fun map<K, V>.get(self, key: K): MapLookupResult<V>
    builtin

/// The key's value. Throws `throwIfNotFound` if the key is absent.
@pure
fun map<K, V>.mustGet(self, key: K, throwIfNotFound: int = 9): V
    builtin

/// Adds the entry, or replaces the key's value.
@pure
fun map<K, V>.set(mutate self, key: K, value: V): self
    builtin

/// As `set`, and returns what the key held before.
@pure
fun map<K, V>.setAndGetPrevious(mutate self, key: K, value: V): MapLookupResult<V>
    builtin

/// Replaces the value of a key that is present, and tells whether it was.
@pure
fun map<K, V>.replaceIfExists(mutate self, key: K, value: V): bool
    builtin

/// Replaces the value of a key that is present, and returns what it held before.
@pure
fun map<K, V>.replaceAndGetPrevious(mutate self, key: K, value: V): MapLookupResult<V>
    builtin

/// Adds the entry if the key is absent, and tells whether it was.
@pure
fun map<K, V>.addIfNotExists(mutate self, key: K, value: V): bool
    builtin

/// Adds the entry if the key is absent; otherwise returns what the key holds.
@pure
fun map<K, V>.addOrGetExisting(mutate self, key: K, value: V): MapLookupResult<V>
    builtin

/// Removes a key, and tells whether it was present.
@pure
fun map<K, V>.delete(mutate self, key: K): bool
    builtin

/// Removes a key, and returns what it held.
@pure
fun map<K, V>.deleteAndGetDeleted(mutate self, key: K): MapLookupResult<V>
    builtin

/// The entry with the least key. Keys that are not integers are ordered by their bits.
@pure
fun map<K, V>.findFirst(self): MapEntry<K, V>
    builtin

/// The entry with the greatest key.
@pure
fun map<K, V>.findLast(self): MapEntry<K, V>
    builtin

/// The nearest entry above the pivot.
@pure
fun map<K, V>.findKeyGreater(self, pivotKey: K): MapEntry<K, V>
    builtin

/// The nearest entry at or above the pivot.
@pure
fun map<K, V>.findKeyGreaterOrEqual(self, pivotKey: K): MapEntry<K, V>
    builtin

/// The nearest entry below the pivot.
@pure
fun map<K, V>.findKeyLess(self, pivotKey: K): MapEntry<K, V>
    builtin

/// The nearest entry at or below the pivot.
@pure
fun map<K, V>.findKeyLessOrEqual(self, pivotKey: K): MapEntry<K, V>
    builtin

/// The entry after `current`.
@pure
fun map<K, V>.iterateNext(self, current: MapEntry<K, V>): MapEntry<K, V> {
    return self.findKeyGreater(current.getKey());
}

/// The entry before `current`.
@pure
fun map<K, V>.iteratePrev(self, current: MapEntry<K, V>): MapEntry<K, V> {
    return self.findKeyLess(current.getKey());
}

/// Decodes the value. Check `isFound` first.
@pure
fun MapLookupResult<TValue>.loadValue(self): TValue {
    return TValue.fromSlice(self.rawSlice!);
}

/// The value as it is stored. Check `isFound` first.
@pure
fun MapLookupResult<slice>.loadValue(self): slice {
    return self.rawSlice!;
}

/// The entry's key. Check `isFound` first.
@pure
fun MapEntry<K, V>.getKey(self): K {
    return self.key;
}

/// Decodes the value. Check `isFound` first.
@pure
fun MapEntry<K, V>.loadValue(self): V {
    return V.fromSlice(self.rawValue!);
}

/// The value as it is stored. Check `isFound` first.
@pure
fun MapEntry<K, slice>.loadValue(self): slice {
    return self.rawValue!;
}
