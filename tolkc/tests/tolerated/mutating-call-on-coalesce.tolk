// The result of `??` is a temporary value, which a mutating method may not be called on.
fun main() {
    var preferred: slice? = null;
    return (preferred ?? "AB".hexToSlice()).loadUint(4);
}

/**
@compilation_should_fail
@warning this is a temporary value, so it cannot be mutated
 */
