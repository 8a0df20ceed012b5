struct Order {
    id uint32
    price: coins
    owner: ,
}

fun total(order: Order) {
    val a = order.price +;
    val b = (a + 1;
    return b
}

enum Side { Buy,, Sell }

type Id int

// @compilation_should_fail
// @error 2: expected `:` and a type
// @error 4: expected a type
// @error 8: expected an expression
// @error 9: expected `,` or `)`
// @error 13: expected a member's name
// @error 15: expected `=`
