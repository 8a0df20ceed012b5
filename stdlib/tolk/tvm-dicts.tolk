// Untyped dictionaries; `map<K, V>` is safer and costs the same.
// A method's first letter is the kind of key: `i` signed, `u` unsigned, `s` a slice. `keyLen` is
// its width in bits. A closing `bool` tells whether the entry was found; if not, the rest is null.

// Any dictionary.

/// A dictionary with no entries.
@pure
fun createEmptyDict(): dict
    asm "PUSHNULL"

/// Whether there are no entries.
@pure
fun dict.dictIsEmpty(self): bool
    asm "ISNULL"

// Unsigned keys: looking up.

/// The key's value.
@pure
fun dict.uDictGet(self, keyLen: int, key: int): (slice?, bool)
    asm(key self keyLen) "DICTUGET" "NULLSWAPIFNOT"

/// The reference that is the key's value.
@pure
fun dict.uDictGetRef(self, keyLen: int, key: int): (cell?, bool)
    asm(key self keyLen) "DICTUGETREF" "NULLSWAPIFNOT"

/// The reference that is the key's value, or `null`.
@pure
fun dict.uDictGetRefOrNull(self, keyLen: int, key: int): cell?
    asm(key self keyLen) "DICTUGETOPTREF"

// Unsigned keys: walking.

/// The least key and its value.
@pure
fun dict.uDictGetFirst(self, keyLen: int): (int?, slice?, bool)
    asm(-> 1 0 2) "DICTUMIN" "NULLSWAPIFNOT2"

/// The least key and the reference that is its value.
@pure
fun dict.uDictGetFirstAsRef(self, keyLen: int): (int?, cell?, bool)
    asm(-> 1 0 2) "DICTUMINREF" "NULLSWAPIFNOT2"

/// The nearest key above the pivot, and its value.
@pure
fun dict.uDictGetNext(self, keyLen: int, pivot: int): (int?, slice?, bool)
    asm(pivot self keyLen -> 1 0 2) "DICTUGETNEXT" "NULLSWAPIFNOT2"

/// The nearest key at or above the pivot, and its value.
@pure
fun dict.uDictGetNextOrEqual(self, keyLen: int, pivot: int): (int?, slice?, bool)
    asm(pivot self keyLen -> 1 0 2) "DICTUGETNEXTEQ" "NULLSWAPIFNOT2"

/// The greatest key and its value.
@pure
fun dict.uDictGetLast(self, keyLen: int): (int?, slice?, bool)
    asm(-> 1 0 2) "DICTUMAX" "NULLSWAPIFNOT2"

/// The greatest key and the reference that is its value.
@pure
fun dict.uDictGetLastAsRef(self, keyLen: int): (int?, cell?, bool)
    asm(-> 1 0 2) "DICTUMAXREF" "NULLSWAPIFNOT2"

/// The nearest key below the pivot, and its value.
@pure
fun dict.uDictGetPrev(self, keyLen: int, pivot: int): (int?, slice?, bool)
    asm(pivot self keyLen -> 1 0 2) "DICTUGETPREV" "NULLSWAPIFNOT2"

/// The nearest key at or below the pivot, and its value.
@pure
fun dict.uDictGetPrevOrEqual(self, keyLen: int, pivot: int): (int?, slice?, bool)
    asm(pivot self keyLen -> 1 0 2) "DICTUGETPREVEQ" "NULLSWAPIFNOT2"

// Unsigned keys: writing.

/// Adds the entry, or replaces the key's value.
@pure
fun dict.uDictSet(mutate self, keyLen: int, key: int, value: slice): void
    asm(value key self keyLen) "DICTUSET"

/// Sets the key's value to one reference.
@pure
fun dict.uDictSetRef(mutate self, keyLen: int, key: int, value: cell): void
    asm(value key self keyLen) "DICTUSETREF"

/// Sets the key's value from a builder.
@pure
fun dict.uDictSetBuilder(mutate self, keyLen: int, key: int, value: builder): void
    asm(value key self keyLen) "DICTUSETB"

/// Sets the key's value, and returns the one before.
@pure
fun dict.uDictSetAndGet(mutate self, keyLen: int, key: int, value: slice): (slice?, bool)
    asm(value key self keyLen) "DICTUSETGET" "NULLSWAPIFNOT"

/// Sets the key's value to one reference, and returns the one before, or `null`.
@pure
fun dict.uDictSetAndGetRefOrNull(mutate self, keyLen: int, key: int, value: cell): cell?
    asm(value key self keyLen) "DICTUSETGETOPTREF"

/// Replaces the value of a key that is present, and tells whether it was.
@pure
fun dict.uDictSetIfExists(mutate self, keyLen: int, key: int, value: slice): bool
    asm(value key self keyLen) "DICTUREPLACE"

/// Replaces a present key's value from a builder, and tells whether it was present.
@pure
fun dict.uDictSetBuilderIfExists(mutate self, keyLen: int, key: int, value: builder): bool
    asm(value key self keyLen) "DICTUREPLACEB"

/// Adds the entry if the key is absent, and tells whether it was.
@pure
fun dict.uDictSetIfNotExists(mutate self, keyLen: int, key: int, value: slice): bool
    asm(value key self keyLen) "DICTUADD"

/// Adds the entry from a builder if the key is absent, and tells whether it was.
@pure
fun dict.uDictSetBuilderIfNotExists(mutate self, keyLen: int, key: int, value: builder): bool
    asm(value key self keyLen) "DICTUADDB"

// Unsigned keys: removing.

/// Removes a key, and tells whether it was present.
@pure
fun dict.uDictDelete(mutate self, keyLen: int, key: int): bool
    asm(key self keyLen) "DICTUDEL"

/// Removes a key, and returns its value.
@pure
fun dict.uDictDeleteAndGet(mutate self, keyLen: int, key: int): (slice?, bool)
    asm(key self keyLen) "DICTUDELGET" "NULLSWAPIFNOT"

/// Removes the entry with the least key, and returns it.
@pure
fun dict.uDictDeleteFirstAndGet(mutate self, keyLen: int): (int?, slice?, bool)
    asm(-> 0 2 1 3) "DICTUREMMIN" "NULLSWAPIFNOT2"

/// Removes the entry with the greatest key, and returns it.
@pure
fun dict.uDictDeleteLastAndGet(mutate self, keyLen: int): (int?, slice?, bool)
    asm(-> 0 2 1 3) "DICTUREMMAX" "NULLSWAPIFNOT2"

// Signed keys: looking up.

/// The key's value.
@pure
fun dict.iDictGet(self, keyLen: int, key: int): (slice?, bool)
    asm(key self keyLen) "DICTIGET" "NULLSWAPIFNOT"

/// The reference that is the key's value.
@pure
fun dict.iDictGetRef(self, keyLen: int, key: int): (cell?, bool)
    asm(key self keyLen) "DICTIGETREF" "NULLSWAPIFNOT"

/// The reference that is the key's value, or `null`.
@pure
fun dict.iDictGetRefOrNull(self, keyLen: int, key: int): cell?
    asm(key self keyLen) "DICTIGETOPTREF"

// Signed keys: walking.

/// The least key and its value.
@pure
fun dict.iDictGetFirst(self, keyLen: int): (int?, slice?, bool)
    asm(-> 1 0 2) "DICTIMIN" "NULLSWAPIFNOT2"

/// The least key and the reference that is its value.
@pure
fun dict.iDictGetFirstAsRef(self, keyLen: int): (int?, cell?, bool)
    asm(-> 1 0 2) "DICTIMINREF" "NULLSWAPIFNOT2"

/// The nearest key above the pivot, and its value.
@pure
fun dict.iDictGetNext(self, keyLen: int, pivot: int): (int?, slice?, bool)
    asm(pivot self keyLen -> 1 0 2) "DICTIGETNEXT" "NULLSWAPIFNOT2"

/// The nearest key at or above the pivot, and its value.
@pure
fun dict.iDictGetNextOrEqual(self, keyLen: int, pivot: int): (int?, slice?, bool)
    asm(pivot self keyLen -> 1 0 2) "DICTIGETNEXTEQ" "NULLSWAPIFNOT2"

/// The greatest key and its value.
@pure
fun dict.iDictGetLast(self, keyLen: int): (int?, slice?, bool)
    asm(-> 1 0 2) "DICTIMAX" "NULLSWAPIFNOT2"

/// The greatest key and the reference that is its value.
@pure
fun dict.iDictGetLastAsRef(self, keyLen: int): (int?, cell?, bool)
    asm(-> 1 0 2) "DICTIMAXREF" "NULLSWAPIFNOT2"

/// The nearest key below the pivot, and its value.
@pure
fun dict.iDictGetPrev(self, keyLen: int, pivot: int): (int?, slice?, bool)
    asm(pivot self keyLen -> 1 0 2) "DICTIGETPREV" "NULLSWAPIFNOT2"

/// The nearest key at or below the pivot, and its value.
@pure
fun dict.iDictGetPrevOrEqual(self, keyLen: int, pivot: int): (int?, slice?, bool)
    asm(pivot self keyLen -> 1 0 2) "DICTIGETPREVEQ" "NULLSWAPIFNOT2"

// Signed keys: writing.

/// Adds the entry, or replaces the key's value.
@pure
fun dict.iDictSet(mutate self, keyLen: int, key: int, value: slice): void
    asm(value key self keyLen) "DICTISET"

/// Sets the key's value to one reference.
@pure
fun dict.iDictSetRef(mutate self, keyLen: int, key: int, value: cell): void
    asm(value key self keyLen) "DICTISETREF"

/// Sets the key's value from a builder.
@pure
fun dict.iDictSetBuilder(mutate self, keyLen: int, key: int, value: builder): void
    asm(value key self keyLen) "DICTISETB"

/// Sets the key's value, and returns the one before.
@pure
fun dict.iDictSetAndGet(mutate self, keyLen: int, key: int, value: slice): (slice?, bool)
    asm(value key self keyLen) "DICTISETGET" "NULLSWAPIFNOT"

/// Sets the key's value to one reference, and returns the one before, or `null`.
@pure
fun dict.iDictSetAndGetRefOrNull(mutate self, keyLen: int, key: int, value: cell): cell?
    asm(value key self keyLen) "DICTISETGETOPTREF"

/// Replaces the value of a key that is present, and tells whether it was.
@pure
fun dict.iDictSetIfExists(mutate self, keyLen: int, key: int, value: slice): bool
    asm(value key self keyLen) "DICTIREPLACE"

/// Replaces a present key's value from a builder, and tells whether it was present.
@pure
fun dict.iDictSetBuilderIfExists(mutate self, keyLen: int, key: int, value: builder): bool
    asm(value key self keyLen) "DICTIREPLACEB"

/// Adds the entry if the key is absent, and tells whether it was.
@pure
fun dict.iDictSetIfNotExists(mutate self, keyLen: int, key: int, value: slice): bool
    asm(value key self keyLen) "DICTIADD"

/// Adds the entry from a builder if the key is absent, and tells whether it was.
@pure
fun dict.iDictSetBuilderIfNotExists(mutate self, keyLen: int, key: int, value: builder): bool
    asm(value key self keyLen) "DICTIADDB"

// Signed keys: removing.

/// Removes a key, and tells whether it was present.
@pure
fun dict.iDictDelete(mutate self, keyLen: int, key: int): bool
    asm(key self keyLen) "DICTIDEL"

/// Removes a key, and returns its value.
@pure
fun dict.iDictDeleteAndGet(mutate self, keyLen: int, key: int): (slice?, bool)
    asm(key self keyLen) "DICTIDELGET" "NULLSWAPIFNOT"

/// Removes the entry with the least key, and returns it.
@pure
fun dict.iDictDeleteFirstAndGet(mutate self, keyLen: int): (int?, slice?, bool)
    asm(-> 0 2 1 3) "DICTIREMMIN" "NULLSWAPIFNOT2"

/// Removes the entry with the greatest key, and returns it.
@pure
fun dict.iDictDeleteLastAndGet(mutate self, keyLen: int): (int?, slice?, bool)
    asm(-> 0 2 1 3) "DICTIREMMAX" "NULLSWAPIFNOT2"

// Slices as keys: looking up.

/// The key's value.
@pure
fun dict.sDictGet(self, keyLen: int, key: slice): (slice?, bool)
    asm(key self keyLen) "DICTGET" "NULLSWAPIFNOT"

/// The reference that is the key's value.
@pure
fun dict.sDictGetRef(self, keyLen: int, key: slice): (cell?, bool)
    asm(key self keyLen) "DICTGETREF" "NULLSWAPIFNOT"

/// The reference that is the key's value, or `null`.
@pure
fun dict.sDictGetRefOrNull(self, keyLen: int, key: slice): cell?
    asm(key self keyLen) "DICTGETOPTREF"

// Slices as keys: walking.

/// The least key and its value.
@pure
fun dict.sDictGetFirst(self, keyLen: int): (slice?, slice?, bool)
    asm(-> 1 0 2) "DICTMIN" "NULLSWAPIFNOT2"

/// The least key and the reference that is its value.
@pure
fun dict.sDictGetFirstAsRef(self, keyLen: int): (slice?, cell?, bool)
    asm(-> 1 0 2) "DICTMINREF" "NULLSWAPIFNOT2"

/// The nearest key above the pivot, and its value.
@pure
fun dict.sDictGetNext(self, keyLen: int, pivot: slice): (slice?, slice?, bool)
    asm(pivot self keyLen -> 1 0 2) "DICTGETNEXT" "NULLSWAPIFNOT2"

/// The nearest key at or above the pivot, and its value.
@pure
fun dict.sDictGetNextOrEqual(self, keyLen: int, pivot: slice): (slice?, slice?, bool)
    asm(pivot self keyLen -> 1 0 2) "DICTGETNEXTEQ" "NULLSWAPIFNOT2"

/// The greatest key and its value.
@pure
fun dict.sDictGetLast(self, keyLen: int): (slice?, slice?, bool)
    asm(-> 1 0 2) "DICTMAX" "NULLSWAPIFNOT2"

/// The greatest key and the reference that is its value.
@pure
fun dict.sDictGetLastAsRef(self, keyLen: int): (slice?, cell?, bool)
    asm(-> 1 0 2) "DICTMAXREF" "NULLSWAPIFNOT2"

/// The nearest key below the pivot, and its value.
@pure
fun dict.sDictGetPrev(self, keyLen: int, pivot: slice): (slice?, slice?, bool)
    asm(pivot self keyLen -> 1 0 2) "DICTGETPREV" "NULLSWAPIFNOT2"

/// The nearest key at or below the pivot, and its value.
@pure
fun dict.sDictGetPrevOrEqual(self, keyLen: int, pivot: slice): (slice?, slice?, bool)
    asm(pivot self keyLen -> 1 0 2) "DICTGETPREVEQ" "NULLSWAPIFNOT2"

// Slices as keys: writing.

/// Adds the entry, or replaces the key's value.
@pure
fun dict.sDictSet(mutate self, keyLen: int, key: slice, value: slice): void
    asm(value key self keyLen) "DICTSET"

/// Sets the key's value to one reference.
@pure
fun dict.sDictSetRef(mutate self, keyLen: int, key: slice, value: cell): void
    asm(value key self keyLen) "DICTSETREF"

/// Sets the key's value from a builder.
@pure
fun dict.sDictSetBuilder(mutate self, keyLen: int, key: slice, value: builder): void
    asm(value key self keyLen) "DICTSETB"

/// Sets the key's value, and returns the one before.
@pure
fun dict.sDictSetAndGet(mutate self, keyLen: int, key: slice, value: slice): (slice?, bool)
    asm(value key self keyLen) "DICTSETGET" "NULLSWAPIFNOT"

// Slices as keys: removing.

/// Removes a key, and tells whether it was present.
@pure
fun dict.sDictDelete(mutate self, keyLen: int, key: slice): bool
    asm(key self keyLen) "DICTDEL"

/// Removes a key, and returns its value.
@pure
fun dict.sDictDeleteAndGet(mutate self, keyLen: int, key: slice): (slice?, bool)
    asm(key self keyLen) "DICTDELGET" "NULLSWAPIFNOT"

/// Removes the entry with the least key, and returns it.
@pure
fun dict.sDictDeleteFirstAndGet(mutate self, keyLen: int): (slice?, slice?, bool)
    asm(-> 0 2 1 3) "DICTREMMIN" "NULLSWAPIFNOT2"

/// Removes the entry with the greatest key, and returns it.
@pure
fun dict.sDictDeleteLastAndGet(mutate self, keyLen: int): (slice?, slice?, bool)
    asm(-> 0 2 1 3) "DICTREMMAX" "NULLSWAPIFNOT2"

// Prefix dictionaries, in which no key starts another.

/// In a prefix dictionary, finds the entry whose key starts `key`: that prefix, its value, the rest
/// of `key`, and `true`. If there is none: `key`, two nulls and `false`.
@pure
fun dict.prefixDictGet(self, keyLen: int, key: slice): (slice, slice?, slice?, bool)
    asm(key self keyLen) "PFXDICTGETQ" "NULLSWAPIFNOT2"

/// Sets an entry of a prefix dictionary. Returns `false` if one key would be a prefix of another.
@pure
fun dict.prefixDictSet(mutate self, keyLen: int, key: slice, value: slice): bool
    asm(value key self keyLen) "PFXDICTSET"

/// Removes a key from a prefix dictionary, and tells whether it was present.
@pure
fun dict.prefixDictDelete(mutate self, keyLen: int, key: slice): bool
    asm(key self keyLen) "PFXDICTDEL"
