const ORIGIN = (0, 0)
struct Ticket { readonly id: int, used: bool }

fun bump(mutate x: int) { x += 1 }

fun Ticket.use(self) {
    self.used = true;
}

fun main(ticket: Ticket, s: slice) {
    val limit = 5;
    limit += 1;
    bump(mutate limit);
    val body = s;
    body.loadUint(8);
    ORIGIN.0 = 1;
    ticket.id = 2;
}

// @compilation_should_fail
// @error 7: write `mutate self`
// @error 12: cannot change `limit`
// @error 13: cannot change `limit`
// @error 15: cannot change `body`
// @error 16: it is a constant
// @error 17: the field is `readonly`
