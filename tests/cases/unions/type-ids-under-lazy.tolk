// A lazy `match` tells variants by their prefixes, and so gives them no type ids.
struct (0x01) Deposit { amount: uint8 }
struct (0x02) Withdrawal { amount: uint8 }
struct Receipt { amount: int, fee: int }
type Request = Deposit | Withdrawal

fun amountOf(deposit: Deposit): int { return deposit.amount; }

@method_id(101)
fun handle(body: slice): Receipt? {
    val request = lazy Request.fromSlice(body);
    match (request) {
        Deposit => return { amount: amountOf(request), fee: 0 },
        Withdrawal => return null,
    }
}

fun main() {}

/**
@testcase | 101 | x{0107} | 7 0 129
@testcase | 101 | x{0207} | (null) (null) 0
*/
