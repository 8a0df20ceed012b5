// The methods of `lisp_list<T>`: nested pairs, as in `[1, [2, [3, null]]]`.

/// A list with no items.
@pure
@deprecated("write `[]`")
fun createEmptyList<T>(): lisp_list<T>
    asm "PUSHNULL"

/// Whether there are no items.
@pure
fun lisp_list<T>.isEmpty(self): bool
    asm "ISNULL"

/// Adds an item at the front.
@pure
fun lisp_list<T>.prependHead(mutate self, value: T): void {
    val pair: [T, lisp_list<T>] = [value, self];
    self = pair as unknown as lisp_list<T>;
}

/// Removes the first item and returns it. Throws 7 if there is none.
@pure
fun lisp_list<T>.popHead(mutate self): T {
    val [head, tail] = self as unknown as [T, lisp_list<T>];
    self = tail;
    return head;
}

/// The first item. Throws 7 if there is none.
@pure
fun lisp_list<T>.getHead(self): T {
    return (self as unknown as [T, lisp_list<T>]).0;
}

/// All but the first item. Throws 7 if there is none.
@pure
fun lisp_list<T>.getTail(self): lisp_list<T> {
    return (self as unknown as [T, lisp_list<T>]).1;
}

/// The number of items, found by walking the list.
@pure
fun lisp_list<T>.calculateSize(self): int {
    var size = 0;
    var rest = self;
    while (!rest.isEmpty()) {
        rest = rest.getTail();
        size += 1;
    }
    return size;
}

/// The same items, last first.
@pure
fun lisp_list<T>.calculateReversed(self): lisp_list<T> {
    return __prependReversed(self as unknown, null) as lisp_list<T>;
}

/// These items, and then those of `other`.
@pure
fun lisp_list<T>.calculateConcatenation(self, other: lisp_list<T>): lisp_list<T> {
    val reversed = __prependReversed(self as unknown, null);
    return __prependReversed(reversed, other as unknown) as lisp_list<T>;
}

/// Writes a reference to the last item's cell. Each cell starts with a reference to the one before,
/// and the chain ends in an empty cell.
fun lisp_list<T>.packToBuilder(self, mutate b: builder): void {
    var chain = createEmptyCell();
    var rest = self;
    while (!rest.isEmpty()) {
        chain = beginCell().storeRef(chain).storeAny<T>(rest.popHead()).endCell();
    }
    b.storeRef(chain);
}

/// Reads what `packToBuilder` writes.
fun lisp_list<T>.unpackFromSlice(mutate s: slice): lisp_list<T> {
    var list: lisp_list<T> = [];
    var link = s.loadRef().beginParse();
    while (!link.isEmpty()) {
        val previous = link.loadRef();
        list.prependHead(T.fromSlice(link));
        link = previous.beginParse();
    }
    return list;
}

// Moves items as single slots, so that wide ones are not unpacked on the way.
@pure
fun __prependReversed(items: unknown, onto: unknown): unknown {
    var rest = items as lisp_list<unknown>;
    var result = onto as lisp_list<unknown>;
    while (!rest.isEmpty()) {
        result.prependHead(rest.popHead());
    }
    return result as unknown;
}
