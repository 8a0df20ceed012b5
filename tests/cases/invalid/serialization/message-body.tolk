fun main(dest: address) {
    return createMessage({ bounce: false, value: 0, dest, body: 5 });
}

// @compilation_should_fail
// @error 2: `int` cannot be a message's body
