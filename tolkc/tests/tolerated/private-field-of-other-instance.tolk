// A method of `Box<int>` may not read the private fields of `Box<bool>`.
struct Box<T> {
    private item: T
}

fun Box<int>.peek(self, other: Box<bool>) {
    return other.item;
}

fun main() {}

/**
@compilation_should_fail
@warning field `item` is private to the methods of `Box<bool>`
 */
