// Strings are equal by their bytes, however they are split into cells.
import "@stdlib/strings"

fun split() { return StringBuilder.create().append("to").append("").append("lk").build(); }

@method_id(101)
fun comparing() {
    return (split().depth(), split().calculateLength(), split().hash(), split().equalTo("tolk"), split().equalTo("talk"), "a".equalTo("a"), "a".equalTo("b"));
}

@method_id(102)
fun decimal(n: int) { return n.toDecimalString().beginParse(); }

@method_id(103)
fun longestDecimal(n: int) { return (n.toDecimalString(), (-n).toDecimalString().calculateLength()); }

@method_id(104)
fun joiningChains() { return StringBuilder.create().append(split()).appendInt(-5).append(split()).build(); }

@method_id(105)
fun joiningNothing() { return StringBuilder.create().build(); }

@method_id(106)
fun prefixed() { return ("a".prefixWith00(), "a".prefixWith01()); }

fun main() {}

/**
@testcase | 101 | | 2 4 140651481269676187097910668490956334753 -1 0 -1 0
@testcase | 102 | 0 | x{30}
@testcase | 102 | 7 | x{37}
@testcase | 102 | -10 | x{2D3130}
@testcase | 102 | 1234567890123 | x{31323334353637383930313233}
@testcase | 103 | (1<<256)-1 | C{C6A6F1ECA53529B386F44A74253DB620616E440BAAF2714AC0269DA16CDE07AE} 79
@testcase | 104 | | C{36D646D85AB0D76D56B19A6D2617409C9F41AC7AAD1BAC1E0D770312687F24A5}
@testcase | 105 | | exit code 7
@testcase | 106 | | C{EF7ACA16E3F2223078B470F6076EF190A58EB1F593E3E2A9D091B15C453AC55F} C{F7DD122B611BCBDC3CBBC8F928BA14932128EA122A1DFB947004EB01495D25EE}
*/
