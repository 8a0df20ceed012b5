struct Open {}
struct Close {}
type Command = Open | Close

fun arms(command: Command?) {
    match (command) { Open => {} }
    match (command) { Open => {} Close => {} null => {} Open => {} }
    match (command) { int => {} }
    match (command) { Command => {} null => {} }
    match (command) { Open => {} else => {} }
    match (command) { else => {} }
}

fun main() {}

// @compilation_should_fail
// @error 6: this `match` has no arm for `Close`, `null`
// @error 7: this case is matched twice
// @error 8: `int` is not a variant of `Open | Close | null`
// @error 9: `match` tests for one type
// @error 10: has no `else`, unless its subject is `lazy`
// @error 11: has no arm but `else`
