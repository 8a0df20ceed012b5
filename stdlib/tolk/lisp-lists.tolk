// The methods of `lisp_list<T>`: nested pairs, as in `[1, [2, [3, null]]]`.

// Pairs. Like the methods of arrays, those below pass each item through `unknown`, which is one
// slot however wide the item is.

@pure
fun __pair(item: unknown, rest: unknown): unknown
    asm "2 TUPLE"

@pure
fun __pairParts(pair: unknown): (unknown, unknown)
    asm "2 UNTUPLE"

@pure
fun __pairItem(pair: unknown): unknown
    asm "0 INDEX"

@pure
fun __pairRest(pair: unknown): unknown
    asm "1 INDEX"

// Moves all items of `source` to the front of `target`, which reverses them.
@pure
fun __pour(source: unknown, target: unknown): unknown {
    while (source != null) {
        val (item, rest) = __pairParts(source);
        (source, target) = (rest, __pair(item, target));
    }
    return target;
}

// The front of a list, at a fixed cost.

/// Whether there are no items.
@pure
fun lisp_list<T>.isEmpty(self): bool {
    return self as unknown == null;
}

/// The first item. Throws 7 if there is none.
@pure
fun lisp_list<T>.getHead(self): T {
    return __pairItem(self) as T;
}

/// All but the first item. Throws 7 if there is none.
@pure
fun lisp_list<T>.getTail(self): lisp_list<T> {
    return __pairRest(self) as lisp_list<T>;
}

/// Removes the first item and returns it. Throws 7 if there is none.
@pure
fun lisp_list<T>.popHead(mutate self): T {
    val (item, rest) = __pairParts(self);
    self = rest as lisp_list<T>;
    return item as T;
}

/// Adds an item at the front.
@pure
fun lisp_list<T>.prependHead(mutate self, value: T): void {
    self = __pair(value, self) as lisp_list<T>;
}

// The whole list, at a cost that grows with its length.

/// The same items, last first.
@pure
fun lisp_list<T>.calculateReversed(self): lisp_list<T> {
    return __pour(self, null) as lisp_list<T>;
}

/// These items, and then those of `other`.
@pure
fun lisp_list<T>.calculateConcatenation(self, other: lisp_list<T>): lisp_list<T> {
    return __pour(__pour(self, null), other) as lisp_list<T>;
}

/// The number of items.
@pure
fun lisp_list<T>.calculateSize(self): int {
    var (pairs, place) = (0, self as unknown);
    while (place != null) {
        (place, pairs) = (__pairRest(place), pairs + 1);
    }
    return pairs;
}

// In a cell, a list is a reference to the cell of its last item. Each item's cell starts with a
// reference to that of the item before, and an empty cell comes before the first.

/// Reads a list from its last item to its first.
fun lisp_list<T>.unpackFromSlice(mutate s: slice): lisp_list<T> {
    var (later, itemCell) = (null as unknown, s.loadRef().beginParse());
    while (!itemCell.isEmpty()) {
        val earlier = itemCell.loadRef();
        (later, itemCell) = (__pair(T.fromSlice(itemCell), later), earlier.beginParse());
    }
    return later as lisp_list<T>;
}

/// Writes a list from its first item to its last.
fun lisp_list<T>.packToBuilder(self, mutate b: builder): void {
    var (earlier, later) = (createEmptyCell(), self as unknown);
    while (later != null) {
        val (item, rest) = __pairParts(later);
        (earlier, later) = (beginCell().storeRef(earlier).storeAny(item as T).endCell(), rest);
    }
    b.storeRef(earlier);
}

// Kept for older programs.

/// A list with no items.
@pure
@deprecated("write `[]`")
fun createEmptyList<T>(): lisp_list<T>
    asm "PUSHNULL"
