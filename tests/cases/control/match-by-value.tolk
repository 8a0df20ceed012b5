// `match` on integers, booleans and enums, as a statement and as an expression.
enum Suit { Clubs, Hearts = 5, Spades }

const TEN = 10

@method_id(101)
fun integers(n: int) {
    return match (n) { 1 => 100, TEN => 200, TEN + 1 => return -1, else => n };
}

@method_id(102)
fun fallsThrough(n: int) {
    var seen = 0;
    match (n) { 1 => { seen = 7; } }
    return seen;
}

@method_id(103)
fun membersOnly(suit: Suit) {
    return match (suit) { Suit.Clubs => 1, Suit.Hearts => 2, Suit.Spades => 3 };
}

@method_id(104)
fun elseTakesStrangers(suit: Suit) { return match (suit) { Suit.Clubs => 1, else => 0 }; }

@method_id(105)
fun booleans(flag: bool) { return match (flag) { false => 10, true => 20 }; }

@method_id(106)
fun subjectIsEvaluatedOnce(n: int) {
    val arm = match (n += 1) { 4 => 0, 5 => 1, else => throw 80 };
    return (arm, n);
}

fun main() {}

/**
@testcase | 101 | 1  | 100
@testcase | 101 | 10 | 200
@testcase | 101 | 11 | -1
@testcase | 101 | 12 | 12
@testcase | 102 | 1  | 7
@testcase | 102 | 2  | 0
@testcase | 103 | 0  | 1
@testcase | 103 | 5  | 2
@testcase | 103 | 6  | 3
@testcase | 103 | 3  | exit code 5
@testcase | 104 | 3  | 0
@testcase | 105 | -1 | 20
@testcase | 105 | 0  | 10
@testcase | 106 | 4  | 1 5
@testcase | 106 | 5  | exit code 80
*/
