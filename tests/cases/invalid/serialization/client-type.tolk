struct Envelope {
    @abi.clientType(Cell<int>)
    body: cell
}

fun main() {}

// @compilation_should_fail
// @error 2: cannot be a client's type
