#include "stdlib.fc";
int add(int a, int b) { return a + b; }
fun store(): void impure {}
get seqno() { return 1 }
fun recv_external() {}

fun main(cs: slice) {
    int op = 0;
    var flags = cs~load_uint(4);
    ifnot (op) { return; }
    var id = "transfer"c;
    ;; read the body
}

// @compilation_should_fail
// @error 1: `import "file"`
// @error 2: `fun name(a: int): int`
// @error 3: unless marked `@pure`
// @error 4: `get fun`
// @error 5: in Tolk it is `onExternalMessage`
// @error 8: `var name: int
// @error 9: called with a dot
// @error 10: `if (!condition)`
// @error 11: suffixes are methods
// @error 12: not `;;`
