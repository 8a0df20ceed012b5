// Arrays and lists: the containers that live in TVM tuples.

/// Up to 255 items in one TVM tuple. An item wider than one stack slot is a nested tuple.
struct array<T> {
    private tvmTuple: tuple
}

/// An array whose items may be of any type.
type tuple = array<unknown>

/// A linked list of any length: `null`, or a pair of its head and its tail.
/// Its methods are in `@stdlib/lisp-lists`.
struct lisp_list<T> {
    private tvmTuple: [T, lisp_list<T>] | null
}

/// A tuple with no items.
@pure
@deprecated("write `[]`")
fun createEmptyTuple(): array<unknown>
    asm "0 TUPLE"

/// Appends an item. Throws 7 if there are 255 already.
@pure
fun array<T>.push(mutate self, value: T): void {
    self = __slotsPush(self as unknown, value as unknown) as array<T>;
}

/// The first item. Throws 5 if there is none.
@pure
fun array<T>.first(self): T {
    return __slotsGet(self as unknown, 0) as T;
}

/// The item at `index`. Throws 5 if there is none.
@pure
fun array<T>.get(self, index: int): T {
    return __slotsGet(self as unknown, index) as T;
}

/// Replaces the item at `index`. Throws 5 if there is none.
@pure
fun array<T>.set(mutate self, value: T, index: int): void {
    self = __slotsSet(self as unknown, value as unknown, index) as array<T>;
}

/// The number of items.
@pure
fun array<T>.size(self): int
    asm "TLEN"

/// The last item. Throws 7 if there is none.
@pure
fun array<T>.last(self): T {
    return __slotsLast(self as unknown) as T;
}

/// Removes the last item and returns it. Throws 7 if there is none.
@pure
fun array<T>.pop(mutate self): T {
    val (rest, item) = __slotsPop(self as unknown);
    self = rest as array<T>;
    return item as T;
}

/// A tuple with one item for each stack slot of the value.
@pure
fun T.toTuple(self): array<unknown>
    builtin

/// Undoes `toTuple`. Throws 7 if the tuple's size is not the type's stack width.
@pure
fun T.fromTuple(packedObject: array<unknown>): T
    builtin

// The tuple instructions see single slots, so the methods above pass items as `unknown`.

@pure
fun __slotsPush(slots: unknown, item: unknown): unknown
    asm "TPUSH"

@pure
fun __slotsGet(slots: unknown, index: int): unknown
    asm "INDEXVAR"

@pure
fun __slotsSet(slots: unknown, item: unknown, index: int): unknown
    asm "SETINDEXVAR"

@pure
fun __slotsLast(slots: unknown): unknown
    asm "LAST"

@pure
fun __slotsPop(slots: unknown): (unknown, unknown)
    asm "TPOP"
