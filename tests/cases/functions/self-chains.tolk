// A method that returns `self` continues on its receiver's place.
struct Tally { sum: int, count: int }

global running: Tally

fun Tally.add(mutate self, n: int): self {
    if (n == 0) { return self; }
    self.sum += n;
    self.count += 1;
    return self;
}

fun Tally.addTwice(mutate self, n: int): self { return self.add(n).add(n); }

fun Tally.expectBelow(self, limit: int): self {
    assert (self.sum < limit) throw 77;
    return self;
}

fun Tally.create(): Tally { return { sum: 0, count: 0 }; }

@method_id(101)
fun onALocal(n: int) {
    var tally = Tally.create();
    val copy = tally.add(1).addTwice(n).expectBelow(100);
    tally.add(1000);
    return (tally, copy);
}

@method_id(102)
fun onATemporary() { return Tally.create().add(2).addTwice(3).sum; }

@method_id(103)
fun onAGlobal() {
    running = Tally.create();
    running.add(5).add(running.sum).add(running.sum);
    return running;
}

@method_id(104)
fun onATupleItem() {
    var row: [int, Tally] = [0, Tally.create()];
    row.1.add(1).add(2);
    Tally.add(mutate row.1, 4).add(8);
    return row;
}

fun main() {}

/**
@testcase | 101 | 0  | 1001 2 1 1
@testcase | 101 | 3  | 1007 4 7 3
@testcase | 101 | 50 | exit code 77
@testcase | 102 |    | 8
@testcase | 103 |    | 20 3
@testcase | 104 |    | [ 0 [ 15 4 ] ]
*/
