type Twice<T> = (T, T)
type X16<T> = Twice<Twice<Twice<Twice<T>>>>

fun main(huge: X16<X16<X16<X16<int>>>>) {}

// @compilation_should_fail
// @error 4: more parts than the limit of 65536
