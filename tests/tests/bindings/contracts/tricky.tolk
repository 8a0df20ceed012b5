contract Tricky {}

fun onInternalMessage() {}

/* Tolk ends this comment here: /* */
get fun afterComment(): int { return 1 } // */

/** A plain comment to Tolk. */
/// A doc comment.
get fun nested(): int {
    val a$b = ((1, 2), 3);
    val maybe: int? = a$b.0.1;
    return (maybe !is null) ? maybe : 0x1e+1;
}

get fun text(): string { return """say "hi"
twice""" }
