// `mutate` writes back to locals, fields, tuple items and globals, also on an early return.
struct Account { id: int, balance: int }

global shared: (Account, [int, Account])

fun swap(mutate a: int, mutate b: int) { (a, b) = (b, a); }

fun withdraw(mutate account: Account, amount: int): bool {
    if (amount > account.balance) { return false; }
    account.balance -= amount;
    return true;
}

fun clear<T>(mutate slot: T?) { slot = null; }

@method_id(101)
fun fieldsAndItems(amount: int) {
    var accounts: [Account, Account] = [{ id: 1, balance: 100 }, { id: 2, balance: 200 }];
    val paid = withdraw(mutate accounts.1, amount);
    swap(mutate accounts.0.id, mutate accounts.0.balance);
    return (paid, accounts);
}

@method_id(102)
fun twoPartsOfOneGlobal() {
    shared = ({ id: 1, balance: 2 }, [3, { id: 4, balance: 5 }]);
    swap(mutate shared.0.id, mutate shared.1.1.balance);
    return shared;
}

@method_id(103)
fun underASmartCast(isPresent: bool) {
    var account: Account? = isPresent ? { id: 1, balance: 9 } : null;
    if (account != null) { withdraw(mutate account, 4); }
    val before = account;
    clear(mutate account);
    return (before, account);
}

@method_id(104)
fun argumentsAreCopies(n: int) {
    var original = Account { id: n, balance: n };
    var copy = original;
    withdraw(mutate copy, 1);
    return (original, copy);
}

fun main() {}

/**
@testcase | 101 | 30  | -1 [ [ 100 1 ] [ 2 170 ] ]
@testcase | 101 | 300 | 0 [ [ 100 1 ] [ 2 200 ] ]
@testcase | 102 |     | 5 2 [ 3 [ 4 1 ] ]
@testcase | 103 | 0   | (null) (null) 0 (null) (null) 0
@testcase | 103 | -1  | 1 5 129 (null) (null) 0
@testcase | 104 | 5   | 5 5 5 4
*/
