// Raw bytecode that is no whole instruction may do anything. Together these are `REPEATENDBRK`.
global g: int
fun restTwice(): void asm "2 PUSHINT x{E3} @addop x{15} @addop"

@noinline
fun repeated() {
    g = 1;
    restTwice();
    g = g * 3 + 1;
}

@method_id(1001) fun test() { repeated(); return g; }

fun main() {}

/**
@testcase | 1001 | | 13
*/
