// Where control never gets, a literal decides no branch, so both arms take their type ids.
struct A { x: int }
struct B { x: int }
struct C { x: int }
struct D { x: int }
type Any = D | C | B | A

fun fail() { throw 40 }

fun afterFailing(): Any {
    fail();
    return false ? A { x: 1 } as Any : C { x: 1 } as Any;
}

get fun takes(value: Any) {}

// It is listed before the getter.
fun main() {}
