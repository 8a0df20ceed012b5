// Only the globals of the bytecode have a slot in `c7`, and `asm` finds them by its number.
global ofUncalled: int
global ofDeadBranch: int
global ofDeadCall: int
global ofUnusedSerializer: int
global first: int
global onlyRead: int
global third: int

type Small = int8

fun Small.packToBuilder(self, mutate b: builder) {
    b.storeInt(ofUnusedSerializer, 8);
}

fun uncalled() { ofUncalled = 1; }

@noinline
fun calledInDeadBranch() { ofDeadCall = 1; }

fun slots(): (int?, int?, int?) asm "1 GETGLOB" "2 GETGLOB" "3 GETGLOB"

fun main() {
    if (false) {
        ofDeadBranch = 1;
        calledInDeadBranch();
    }
    first = 7;
    onlyRead;
    third = 9;
    return slots();
}

/**
@testcase | 0 | | 7 (null) 9
 */
