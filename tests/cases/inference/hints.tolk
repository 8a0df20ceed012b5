// The type that a position expects steers literals, lambdas and generic calls.
struct Size { width: int8 = 1, height: int8 = 2 }
struct Boxed<T> { value: T }

fun seven<T>(): T { return 7 as T }
fun apply<T, R>(value: T, f: (T) -> R): R { return f(value) }

@method_id(101)
fun literals(flag: bool) {
    val sizes: array<Size?> = [{}, null, { height: 5 }];
    val pair: [int8, Size] = [1, {}];
    val chosen: int8? = flag ? 3 : null;
    val either: Boxed<int8> | bool = { value: 4 };
    __expect_type(either, "Boxed<int8>");
    __expect_type([1, null], "array<int?>");
    __expect_type(Boxed { value: flag }, "Boxed<bool>");
    return (sizes.last()!.height, pair.1.width, chosen, either.value);
}

@method_id(102)
fun results() {
    val narrow: int16 = seven();
    val (a: int, b: coins) = (seven(), seven());
    return narrow + a + b + (seven() as int8);
}

@method_id(103)
fun lambdas(n: int) {
    val isEven = apply(n, fun(x) { return x % 2 == 0 });
    __expect_type(isEven, "bool");
    return isEven;
}

fun main() {}

/**
@testcase | 101 | -1 | 5 1 3 4
@testcase | 101 | 0  | 5 1 (null) 4
@testcase | 102 |    | 28
@testcase | 103 | 6  | -1
*/
