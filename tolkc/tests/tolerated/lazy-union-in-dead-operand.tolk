// An operand that never runs is a use too, and a `lazy` union has none outside its `match`.
struct (0x01) Start {}
struct (0x02) Stop {}
type Order = Start | Stop

fun main(s: slice) {
    val order = lazy Order.fromSlice(s);
    val isOn = true ? true : order is Start;
    match (order) {
        Start => { return isOn; }
        Stop => { return false; }
    }
}

/**
@compilation_should_fail
@warning `order` cannot be `lazy`: it is used outside the one `match` that reads it
 */
