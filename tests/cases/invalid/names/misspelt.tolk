// A name that means nothing comes with the one that was probably meant.
struct Invoice { amount: coins }
enum Stage { Opened, Settled }

fun total(invoice: Invoice, discount: coins) {
    val a = discuont;
    val b = invoice.amuont;
    val c = beginCell().store_uint(1, 1);
    val d = Stage.Setled;
    val e: Invoyce? = null;
    val f = Invoice { amont: 1 };
}

fun main() {}

// @compilation_should_fail
// @error 6: cannot find `discuont`
// @error 6: did you mean `discount`?
// @error 7: `Invoice` has no field `amuont`
// @error 7: did you mean `amount`?
// @error 8: has no method `store_uint`
// @error 8: did you mean `storeUint`?
// @error 9: `Stage` has no member `Setled`
// @error 9: did you mean `Settled`?
// @error 10: cannot find type `Invoyce`
// @error 10: did you mean `Invoice`?
// @error 11: has no field `amont`
// @error 11: did you mean `amount`?
