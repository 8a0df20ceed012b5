// Conditions, assignments and early exits narrow variables and their fields.
struct Entry { score: int?, tag: int | bool }

@method_id(101)
fun byConditions(a: int?, b: int?) {
    if (a == null || b == null) {
        __expect_type(a, "int?");
        return a == null ? -1 : a;
    }
    __expect_type((a, b), "(int, int)");
    return a + b;
}

@method_id(102)
fun byAssignment(flag: bool) {
    var value: int8 | bool | null = null;
    __expect_type(value, "null");
    if (flag) { value = 5 } else { value = true }
    __expect_type(value, "int8 | bool");
    return match (value) { int8 => value as int, bool => value as int };
}

@method_id(103)
fun ofFields(score: int?) {
    var entry = Entry { score, tag: true };
    __expect_type(entry.tag, "int | bool");
    entry.tag = 7;
    assert (entry.score != null) throw 70;
    return entry.score + entry.tag;
}

@method_id(104)
fun throughLoops(times: int) {
    var (older: int?, newer: int?) = (1, 2);
    repeat (times) {
        __expect_type(older, "int?");
        older = newer;
        newer = null;
    }
    while (older == null) { older = 9 }
    return older + 0;
}

@method_id(105)
fun inALambda(value: int?) {
    if (value == null) { return 0 }
    val doubled = fun() { return value * 2 };
    value = null;
    return doubled();
}

@method_id(106)
fun afterCoalescing(value: int?) {
    value ?? (value = 4);
    return value + 1;
}

fun main() {}

/**
@testcase | 101 | 2 3    | 5
@testcase | 101 | 2 null | 2
@testcase | 101 | null 3 | -1
@testcase | 102 | -1     | 5
@testcase | 102 | 0      | -1
@testcase | 103 | 3      | 10
@testcase | 103 | null   | exit code 70
@testcase | 104 | 1      | 2
@testcase | 104 | 2      | 9
@testcase | 105 | 21     | 42
@testcase | 106 | null   | 5
*/
