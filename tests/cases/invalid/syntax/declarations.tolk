tolk one
global counter: int = 0
const A = 1, B = 2
struct (15) Decimal {}
struct (0x1000000000001) Wide {}
struct T {}
fun empty(): int;

// @compilation_should_fail
// @error 1: a version such as
// @error 2: no initial value
// @error 3: several declarations
// @error 4: a prefix such as
// @error 5: a prefix is at most
// @error 6: reserved for type parameters
// @error 7: expected `{` or `asm`
