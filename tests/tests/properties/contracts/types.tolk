// Every kind of type, grouped into structs that each fit a cell.

import "@stdlib/lisp-lists"
import "@tolk-rs/fixed-point"

struct Point {
    x: int8
    y: uint16
}

struct Nothing {}

struct Id {
    value: int32
}

struct MaybeId {
    value: int32?
}

enum Color {
    Red,
    Green,
    Blue,
}

enum Level: int16 {
    Low = -300,
    High = 7,
}

enum Digest: uint256 {
    Small = 1,
    Large = 0xffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff00,
}

struct (0b001) Open {
    at: uint32
}

struct (0b1000) Close {
    reason: string
    level: Level
}

struct (0x7e8764ef) Ping {}

type Event = Open | Close | Ping

type Number = int8 | uint64 | Point

type Trailer = int8 | uint64 | void

type Owner = address

struct Pair<A, B> {
    first: A
    second: B
}

struct Optional<T> {
    value: T?
}

type Either<L, R> = L | R

/// A length, then that many bits.
type Short = slice

fun Short.packToBuilder(self, mutate b: builder) {
    b.storeUint(self.remainingBitsCount(), 6).storeSlice(self);
}

fun Short.unpackFromSlice(mutate s: slice): Short {
    val length = s.loadUint(6);
    return s.loadBits(length);
}

/// Stored with its fields exchanged, and the second as a difference.
struct Span {
    start: uint16
    end: uint16
}

fun Span.packToBuilder(self, mutate b: builder) {
    b.storeInt(self.end - self.start, 17).storeUint(self.start, 16);
}

fun Span.unpackFromSlice(mutate s: slice): Span {
    val length = s.loadInt(17);
    val start = s.loadUint(16);
    return { start, end: start + length };
}

/// A union with serializers of its own, which `Tiny?` does not use.
type Tiny = bool | int4

fun Tiny.packToBuilder(self, mutate b: builder) {
    b.storeInt((self is bool) ? 100 + (self as int) : self, 8);
}

fun Tiny.unpackFromSlice(mutate s: slice): Tiny {
    val number = s.loadInt(8);
    var value: Tiny = number as int4;
    if (number >= 99) {
        value = number == 99;
    }
    return value;
}

/// Likewise for a nullable: `Sparse?` is a plain `uint8?`.
type Sparse = uint8?

fun Sparse.packToBuilder(self, mutate b: builder) {
    b.storeInt(self ?? -1, 9);
}

fun Sparse.unpackFromSlice(mutate s: slice): Sparse {
    val number = s.loadInt(9);
    return number < 0 ? null : number as uint8;
}

struct Primitives {
    a: int8
    b: int16
    c: int32
    d: int64
    e: int128
    f: uint8
    g: uint16
    h: uint32
    i: uint64
    j: uint128
    k: bool
}

struct Widths {
    a: int1
    b: uint1
    c: int24
    d: uint63
    e: int65
    f: uint256
    g: int257
    h: Fix64
    i: UFix64
}

struct Variable {
    a: coins
    b: varint16
    c: varuint16
    d: varint32
    e: varuint32
}

struct Addresses {
    a: address?
    b: any_address
    c: Cell<(Owner?, address)>
}

struct Blobs {
    a: bits1
    b: bits13
    c: bytes32
    d: bits300
    e: cell
    f: Cell<Point>
    g: string
    rest: RemainingBitsAndRefs
}

struct Nullables {
    a: int8?
    b: Point?
    c: Nothing?
    d: Id?
    e: MaybeId?
    f: (int8, bool)?
    g: cell?
    h: map<int8, int8>?
    i: any_address?
    j: Color?
    k: string?
    l: [int8, bool]?
}

struct Enums {
    a: Color
    b: Level
    c: Digest
}

struct Unions {
    a: Event
    b: Number
    c: Number?
    d: Open?
    e: Trailer
}

struct NullableTrailer {
    a: int8 | uint64 | null | void
}

struct Generics {
    a: Pair<int8, Point?>
    b: Optional<address>
    c: Optional<int8?>
    d: Optional<Point>
    e: Optional<Number>
    f: Either<Open, Ping>
    g: Either<Point, bool>
}

struct Tensors {
    a: (int8, (bool, Point), ())
    b: [Point, int8?, Nothing, Number]
    c: (int8, int8, int8, int8, int8, int8, int8, int8, int8, int8, int8, int8, Number)
}

struct Arrays {
    a: array<uint8>
    b: array<Point?>
    c: array<Event>
    d: array<array<coins>>
}

struct WideArrays {
    a: array<bits511>
    b: array<cell?>
    c: array<any_address>
    d: array<Short>
}

struct Lists {
    a: lisp_list<int8>
    b: lisp_list<Point?>
    c: lisp_list<string>?
}

struct Maps {
    a: map<int16, Point?>
    b: map<address, coins>
    c: map<Point, map<bool, Event>>
    d: map<uint256, ()>
}

struct Custom {
    a: Short
    b: Span
    c: Short?
    d: Cell<Span>
    e: Tiny
    f: Optional<Tiny>
    g: Tiny?
    h: Sparse
    i: Sparse?
    j: bool
}

struct Chain {
    label: int8 | Point
    next: Cell<Chain>?
}

/// Tolk does not serialize this kind of recursion, but it does put it on the stack.
struct Tree {
    label: int8 | Point
    children: array<Tree>
}

struct Standard {
    a: Cell<StateInit>
    b: Cell<AutoDeployAddress>
    c: ExtraCurrenciesMap
    d: BounceMode
    e: Cell<RichBounceBody>
}

struct Viewed {
    id: uint8
    @abi.clientType(Number)
    payload: RemainingBitsAndRefs
}
