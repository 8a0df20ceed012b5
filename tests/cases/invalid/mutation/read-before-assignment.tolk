fun main(ready: bool, n: int, maybe: int?) {
    var a: int;
    if (ready) { a = 1 }
    n += a;
    var b: int;
    while (n > 0) { b = n; n -= 1 }
    n += b;
    var c: int;
    try { c = 1 } catch { n += c }
    var d: int;
    match (n) { 1 => { d = 1 } 2 => { d = 2 } }
    n += d;
    var e: int;
    n += maybe ?? (e = 1);
    n += e;
    var f: (int, int);
    f.0 = 1;
    var g: int;
    return fun() { return g };
}

// @compilation_should_fail
// @error 4: `a` may not have been assigned
// @error 7: `b` may not have been assigned
// @error 9: `c` may not have been assigned
// @error 12: `d` may not have been assigned
// @error 15: `e` may not have been assigned
// @error 17: `f` may not have been assigned
// @error 19: `g` may not have been assigned
