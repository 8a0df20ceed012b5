fun main() {
    var a = 1
    var b = 2;
    return a + b;
}

// @compilation_should_fail
// @error 3: `;` should follow this
