// `packToBuilder` and `unpackFromSlice` replace the encoding wherever the type occurs.
type Short = slice
type Nickname = Short

fun Short.packToBuilder(self, mutate b: builder) {
    b.storeUint(self.remainingBitsCount(), 8).storeSlice(self);
}

fun Short.unpackFromSlice(mutate s: slice) {
    val length = s.loadUint(8);
    return s.loadBits(length);
}

struct Twice<T> { value: T }

fun Twice<T>.packToBuilder(self, mutate b: builder) {
    b.storeAny(self.value).storeAny(self.value);
}

fun Twice<T>.unpackFromSlice(mutate s: slice): Twice<T> {
    s.skipAny<T>();
    return { value: s.loadAny<T>() };
}

type Inlined = cell

fun Inlined.packToBuilder(self, mutate b: builder) { b.storeSlice(self.beginParse()); }

struct Profile { name: Nickname, alias: Short?, age: Twice<uint4> }

@method_id(101)
fun written(name: slice) { return Profile { name, alias: null, age: { value: 5 } }.toCell().beginParse(); }

@method_id(102)
fun read(s: slice) { return Profile.fromSlice(s, { assertEndAfterReading: false }); }

@method_id(103)
fun skipped(s: slice) { return s.skipAny<Nickname>(); }

@method_id(104)
fun optionalIsNotAMaybeRef() {
    val value: Inlined? = beginCell().storeUint(7, 3).endCell();
    return value.toCell().beginParse();
}

fun main() {}

/**
@testcase | 101 | x{ABC} | x{0CABC2AC_}
@testcase | 102 | x{04A1AC_} | x{A} (null) 5
@testcase | 102 | x{08A} | exit code 9
@testcase | 103 | x{08ABCD} | x{CD}
@testcase | 104 | | x{F_}
*/
