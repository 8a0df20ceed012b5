// Of the methods that apply, the one whose receiver says most about the type is called.
struct Table<K, V> {}
type Code = int8
type Typed<T> = cell

fun T.rank(self) { return 1 }
fun T?.rank(self) { return 2 }
fun int.rank(self) { return 3 }
fun Code.rank(self) { return 4 }
fun Table<K, V>.rank(self) { return 5 }
fun Table<K, K>.rank(self) { return 6 }
fun Table<bool, bool>.rank(self) { return 7 }
fun Typed<T>.depth(self) { return 8 }
fun (int | slice).only(self) { return 9 }

@method_id(101)
fun bySpecificity() {
    return (
        true.rank(), (true as bool?).rank(), 0.rank(), (0 as int8).rank(), (0 as int16).rank(),
        Table<int, bool> {}.rank(), Table<int, int> {}.rank(), Table<bool, bool> {}.rank(),
    );
}

@method_id(102)
fun byConversion() {
    return ((createEmptyCell() as Typed<int>).depth(), createEmptyCell().depth(), 0.only());
}

fun main() {}

/**
@testcase | 101 | | 1 2 3 4 1 5 6 7
@testcase | 102 | | 8 0 9
*/
