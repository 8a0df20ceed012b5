// Prefixes and sizes in a cell, as the compiler knows them.
import "@stdlib/reflection"

struct (0b0101) Note { author: address?, amount: coins, text: string, replies: map<uint8, cell> }
enum Sign { Minus = -1, Zero, Plus }

@method_id(101)
fun prefix() { return reflect.serializationPrefixOf<Note>(); }

fun size<T>() {
    val (minBits, maxBits, minRefs, maxRefs) = reflect.estimateSerializationOf<T>();
    return [minBits, maxBits, minRefs, maxRefs];
}

@method_id(102)
fun sizes() { return (size<Note>(), size<Note?>(), size<Sign>(), size<any_address>(), size<varint32>(), size<array<Note>>()); }

@method_id(103)
fun sizesOfUnions() { return (size<int8 | cell>(), size<int8 | bool | cell | null>(), size<int8 | void>(), size<(slice, bool)>()); }

@method_id(104)
fun stackAndNames() {
    return (reflect.stackSizeOf<Note?>(), reflect.stackSizeOfObject(Sign.Plus), reflect.typeNameOf<Sign>().beginParse(), reflect.sourceLocation().charNo);
}

fun main() {}

/**
@testcase | 101 | | 5 4
@testcase | 102 | | [ 11 396 1 2 ] [ 1 397 0 2 ] [ 2 2 0 0 ] [ 2 522 0 0 ] [ 5 253 0 0 ] [ 9 9 0 1 ]
@testcase | 103 | | [ 1 9 0 1 ] [ 1 11 0 1 ] [ 0 8 0 0 ] [ 1 9999 0 4 ]
@testcase | 104 | | 5 1 x{5369676E} 122
*/
