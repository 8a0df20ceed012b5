fun main(a: int) {
    match (a) {
        else => {}
        1 => {}
    }
    match (a) {
        1 => a += 1;
        _ => {}
    }
    match (var b: int) {}
}

// @compilation_should_fail
// @error 4: no arm can follow
// @error 7: `,` after the arm
// @error 8: write `else =>`
// @error 10: a value to match
