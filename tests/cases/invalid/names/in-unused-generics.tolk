// Names are checked even where nothing is instantiated.
struct Slot<T> { size: int = WIDHT }

fun fill<T>(value: T, times: int = COUNT) {
    val copy: Itme = value;
    return vaule;
}

fun main() {}

// @compilation_should_fail
// @error 2: cannot find `WIDHT`
// @error 4: cannot find `COUNT`
// @error 5: cannot find type `Itme`
// @error 6: did you mean `value`?
