// `toCell` rebuilds the fields up to the last one written, and copies the rest as it is.
struct (0xC) Account { flags: uint4, serial: bits8, balance: coins, visits: uint4, limits: (uint4, uint4), tail: uint4 }

fun Account.packed(self) { return self.toCell().beginParse(); }
fun Account.packedTwice(self) { return (self.packed(), self.visits); }
fun Account.reset(mutate self) { self.flags = 0; }
fun uint4.bump(mutate self): self { self += 1; return self; }

@method_id(101)
fun untouched(s: slice) {
    val account = lazy Account.fromSlice(s);
    return account.toCell().beginParse();
}

@method_id(102)
fun middle(s: slice) {
    var account = lazy Account.fromSlice(s);
    account.balance += 251;
    return account.packed();
}

@method_id(103)
fun lastDropsLeftovers(s: slice) {
    var account = lazy Account.fromSlice(s);
    account.tail = 0;
    return account.packed();
}

@method_id(104)
fun readAfterTheLastWrite(s: slice) {
    var account = lazy Account.fromSlice(s);
    account.flags = 7;
    return account.packedTwice();
}

@method_id(105)
fun nestedAndChained(s: slice) {
    var account = lazy Account.fromSlice(s);
    account.limits.1.bump().bump();
    return account.packed();
}

@method_id(106)
fun destructured(s: slice) {
    var account = lazy Account.fromSlice(s);
    (account.flags, account.visits) = (account.visits, account.flags);
    return account.packed();
}

@method_id(107)
fun mutatingMethod(s: slice) {
    var account = lazy Account.fromSlice(s);
    account.reset();
    return account.packed();
}

@method_id(108)
fun writtenBitsAreChecked(s: slice, serial: slice) {
    var account = lazy Account.fromSlice(s);
    account.serial = serial as bits8;
    return account.packed();
}

@method_id(109)
fun inALoop(s: slice, n: int) {
    var account = lazy Account.fromSlice(s);
    repeat (n) { account.visits += 1; }
    return account.packed();
}

fun main() {}

/**
@testcase | 101 | x{C1AB1052345EE} | x{C1AB1052345EE}
@testcase | 101 | x{C} | x{C}
@testcase | 102 | x{C1AB1052345EE} | x{C1AB201002345EE}
@testcase | 102 | x{C1AB105} | x{C1AB20100}
@testcase | 103 | x{C1AB1052345EE} | x{C1AB1052340}
@testcase | 104 | x{C1AB1052345EE} | x{C7AB1052345EE} 2
@testcase | 105 | x{C1AB1052345EE} | x{C1AB1052365EE}
@testcase | 106 | x{C1AB1052345EE} | x{C2AB1051345EE}
@testcase | 107 | x{C1AB1052345EE} | x{C0AB1052345}
@testcase | 108 | x{C1AB1052345} x{CD} | x{C1CD1052345}
@testcase | 108 | x{C1AB1052345} x{C} | exit code 9
@testcase | 109 | x{C1AB1052345} 0 | x{C1AB1052345}
@testcase | 109 | x{C1AB1052345} 3 | x{C1AB1055345}
*/
