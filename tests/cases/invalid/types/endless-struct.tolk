struct Onion<T> {
    core: Cell<Onion<[T]>>
}

global onion: Onion<int8>

fun main() {}

// @compilation_should_fail
// @error 2: instantiations of `Onion` nest deeper than the limit of 64
