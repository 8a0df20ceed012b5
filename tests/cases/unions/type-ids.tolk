// Type ids are the official compiler's: some fixed, the others in order of first use.
struct A { n: int8 }
struct B { n: int8 }
struct C { n: int8 }
struct D { n: int8 }
struct E { n: int8 }
struct F { n: int8 }

fun expandedAtItsCall(): B | int { return B { n: 0 }; }

fun neverCalled(): A | int { return A { n: 0 }; }

@noinline
fun generic<T>(value: T): T | int { return value; }

@noinline
fun lastArmIsNotTested(value: E | D) { return match (value) { D => 1, E => 2 }; }

@method_id(101)
fun counted() {
    if (false) { lastArmIsNotTested(E { n: 0 }); }
    return (generic(F { n: 0 }), C { n: 0 } as C | int, expandedAtItsCall());
}

@method_id(102)
fun later() { return (E { n: 0 } as E | int, D { n: 0 } as D | int, A { n: 0 } as A | int); }

@method_id(103)
fun fixed() {
    return (
        1 as int | A, true as bool | A, (1 as coins) as coins | A, (1 as int8) as int8 | A,
        (1 as uint256) as uint256 | A, (1 as int7) as int7 | A, ([] as tuple) as tuple | A,
    );
}

fun main() {}

/**
@testcase | 101 | | 0 135 0 131 0 132
@testcase | 102 | | 0 133 0 130 0 129
@testcase | 103 | | 1 1 -1 2 1 17 1 42 1 53 1 134 [] 6
*/
