fun pair() { return (1, 2) }
fun bump(mutate x: int) { x += 1 }
fun int.bump(mutate self) { self += 1 }
fun int.look(self): self { return self }

fun main(a: int, maybe: int?) {
    pair().0 = 1;
    maybe! = 1;
    bump(mutate a + 1);
    7.bump();
    a.look().bump();
    maybe!.bump();
    Counter { n: 1 }.bump();
}

struct Counter { n: int = 0 }
fun Counter.bump(mutate self) { self.n += 1 }

// @compilation_should_fail
// @error 7: only a variable or a field
// @error 8: without the `!`
// @error 9: temporary value
// @error 10: temporary value
// @error 11: temporary value
// @error 12: without the `!`
// @error 13: temporary value
