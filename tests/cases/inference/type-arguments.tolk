// Type arguments come from values, from the variants of a union, from the hint, or from defaults.
import "@stdlib/reflection"
import "@stdlib/strings"

struct Found<T> { value: T }
struct Missing {}
type Lookup<T> = Found<T> | Missing
type Either = int | bool
struct Request<Body = void> { id: int, body: Body }

fun Lookup<T>.missing(): Lookup<T> { return Missing {} }
fun present<T>(value: T?): T { return value! }
fun log<A = void, B = void>(a: A, b: B) { return reflect.typeNameOf<(A, B)>() }

@method_id(101)
fun deduced(n: int?) {
    __expect_type(present(n), "int");
    __expect_type(present(1 as Either), "Either");
    __expect_type(Request { id: 1 }, "Request<void>");
    __expect_type(Request { id: 1, body: n }, "Request<int?>");
    var lookup: Lookup<int> = Lookup.missing();
    if (n != null) { lookup = Found { value: n } }
    return match (lookup) { Found => lookup.value, Missing => -1 };
}

@method_id(102)
fun defaults() {
    return (log().equalTo("(void, void)"), log(true).equalTo("(bool, void)"));
}

fun main() {}

/**
@testcase | 101 | 5    | 5
@testcase | 101 | null | -1
@testcase | 102 |      | -1 -1
*/
