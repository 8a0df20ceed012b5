struct Counter { n: int = 10 }

fun Counter.add(mutate self, by: int): self { self.n += by; return self }
fun int.next(mutate self) { self += 1; return self }
fun seven() { return 7 }

fun main() {
    return (Counter{}.add(1).add(2).n, seven().next(), "A".toBase256().next())
}

/**
@testcase | 0 | | 13 8 66
*/
