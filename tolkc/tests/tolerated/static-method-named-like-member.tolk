// A member of an enum hides a static method of the same name, so it cannot be called.
enum Color { Red, Green }

fun Color.Red() {
    return 9;
}

fun main() {
    return Color.Red();
}

/**
@compilation_should_fail
@warning the member `Red` hides the method of that name
 */
