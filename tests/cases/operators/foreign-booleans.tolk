// A caller may pass any integer for a `bool`. A condition takes all but 0 as true; `!` flips bits.
@method_id(101)
fun asValues(flag: bool) { return (!flag, flag == true, flag == false, flag && flag); }

@method_id(102)
fun asConditions(flag: bool) {
    var taken = 0;
    if (!flag) { taken += 1; }
    if (flag == true) { taken += 10; }
    if (flag == false) { taken += 100; }
    return taken;
}

fun main() {}

/**
@testcase | 101 | 1  | -2 1 -2 -1
@testcase | 101 | -1 | 0 -1 0 -1
@testcase | 101 | 0  | -1 0 -1 0
@testcase | 102 | 1  | 10
@testcase | 102 | -1 | 10
@testcase | 102 | 0  | 101
*/
