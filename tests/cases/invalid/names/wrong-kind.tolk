struct Seat { row: int }
global limit: int

fun double(x: int) { return x * 2 }

fun misuse(seats: array<Seat>, seat: Seat?, pair: (int, int)) {
    val a = Seat;
    val b: limit = 1;
    val c = self;
    val d: self = 1;
    val e = 2.double();
    val f = seats[0];
    val g = seats.0;
    val h = seat.row;
    val i = pair.2;
    val j = _;
    val k = pair.loadInt(8);
    val l = limit<int>;
}

fun main() {}

// @compilation_should_fail
// @error 7: `Seat` is a type, not a value
// @error 8: `limit` is a value, not a type
// @error 9: there is no `self` here
// @error 10: `self` is a type only as the result of a method
// @error 11: `double` is a function
// @error 12: does not index
// @error 13: an array's item is `.get(0)`
// @error 14: may be `null` here
// @error 15: has no item 2
// @error 16: `_` has no value
// @error 17: there is such a method for `slice`
// @error 18: `limit` takes no type arguments
