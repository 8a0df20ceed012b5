// A generated file gets those of these that it names. Each is one line, and none uses another.
const ALWAYS = true
const NEVER = false
const ONCE = 1
const DENIED = 401
@pure fun hidden(x: int): int asm "NOP"
@pure fun unsure(x: int): int asm "NOW 1 PUSHINT AND XOR"
fun padded(b: builder) { return b.storeUint(0x5a3c96e1f00f, 250).storeUint(0x1b, 250).toSlice() }
fun chooseEarly<T>(first: bool, a: T, b: T): T { if (first) { return a } return b }
fun chooseTernary<T>(first: bool, a: T, b: T): T { return first ? a : b }
@noinline fun chooseCalled<T>(first: bool, a: T, b: T): T { return first ? a : b }
fun orElse<T>(given: T?, fallback: T): T { return given ?? fallback }
fun ignoreInlined<T>(unused: T) {}
@noinline fun ignoreCalled<T>(unused: T) {}
@pure @noinline fun pureQuotient(a: int, b: int): int { return a / b }
@noinline fun impureQuotient(a: int, b: int): int { return a / b }
fun quietAdd(a: int, b: int): int asm "QADD"
@pure fun quietDivide(a: int, b: int): int asm "QDIV"
@pure fun isNotANumber(a: int): bool asm "ISNAN"
@pure fun pureDivide(a: int, b: int): int asm "DIV"
fun impureDivide(a: int, b: int): int asm "DIV"
@pure fun divideReversed(a: int, b: int): int asm(b a) "DIV"
@pure fun bothOrders(a: int, b: int): (int, int) asm(b a -> 1 0) "2DUP SUB -ROT ADD"
@pure fun stepByFlag(x: int, up: bool): int asm "IF:<{ INC }>ELSE<{ DEC }>"
@pure fun doubleOften(x: int, times: int): int asm "3 PUSHINT AND REPEAT:<{ 1 LSHIFT# }>"
@pure fun halveWhileBig(x: int): int asm "WHILE:<{ DUP 99 GTINT }>DO<{ 8 RSHIFT# }>"
@pure fun atLeastZero(x: int): int asm "CONT:<{ DUP 0 GTINT IFRET DROP ZERO }> EXECUTE"
@pure fun jumpOnFlag(x: int, flag: bool): int asm "CONT:<{ IFJMP:<{ NEGATE }> INC }> EXECUTE"
@pure fun selectByFlag(flag: bool, a: int, b: int): int asm "CONDSEL"
@pure fun rawIncrement(x: int): int asm "x{A4} @addop"
@pure fun withTag(slots: unknown, tag: int): unknown asm "SWAP TPOP DROP SWAP TPUSH"
fun throwUnless(ok: bool): void asm "77 THROWIFNOT"
fun failAlways(): never { throw 79 }
fun throwInBranch(fails: bool): void asm "IF:<{ 78 THROW }>"
@pure fun checkedByte(x: int): int asm "8 UFITS"
fun requireByte(x: int): void asm "8 UFITS DROP"
fun requireCell(x: unknown): void asm "HASHCU DROP"
fun requireInt(x: unknown): void asm "INC DROP"
fun requireSlice(x: unknown): void asm "SBITS DROP"
fun acceptIf(flag: bool): void asm "IF:<{ ACCEPT }>"
fun commitIf(flag: bool): void asm "IF:<{ COMMIT }>"
fun rawCommit(): void asm "x{F80F} @addop"
fun replaceData(data: cell): void asm "CONT:<{ c4 POP }> EXECUTE"
fun leaveIf(flag: bool): void asm "IFRET"
fun leaveUnless(flag: bool): void asm "IFNOTRET"
fun leaveByJump(flag: bool): void asm "IFJMP:<{ }>"
fun leaveRawIf(flag: bool): void asm "x{DC} @addop"
fun leaveByReference(flag: bool): void asm "<{ }>c IFJMPREF"
fun leaveAlways(): void asm "RET"
fun leaveEitherWay(flag: bool): void asm "RETBOOL"
fun escapeIf(flag: bool): void asm "IFRETALT"
fun escapeFromBlock(flag: bool): void asm "IF:<{ RETALT }>"
fun escapeFromCell(flag: bool): void asm "<{ IFRETALT }>c CALLREF"
fun escapeRawIf(flag: bool): void asm "x{92DB31DE} @addop"
fun escapeLaterIf(flag: bool): void asm "1 PUSHINT REPEATBRK:<{ CONT:<{ IFRETALT }> }> EXECUTE"
fun keepOnEscape(): void asm "c7 SAVEALT"
fun throwOnEscape(): void asm "CONT:<{ }> CONT:<{ 77 THROW }> COMPOSALT EXECUTE"
fun runOn(x: int, f: int -> int): int asm "EXECUTE"
fun dropAll(): void asm "CONT:<{ 0 RETARGS }> EXECUTE"
fun runRestTwice(): void asm "2 PUSHINT REPEATEND"
fun rawRestTwice(): void asm "x{72E5} @addop"
fun catchEscapes(): void asm "SAMEALTSAVE"
fun goOnByJump(): void asm "CONT:<{ JMPX }> CALLCC"
fun bumpOnExit(): void asm "ATEXIT:<{ INC }>"
fun returnOnThrow(): void asm "c2 SAVE CONT:<{ 2DROP }> c2 POP"
@pure fun halveUntilOdd(x: int): int asm "5 PUSHINT REPEATBRK:<{ DUP 1 PUSHINT AND IFRETALT 1 RSHIFT# }>"
@pure fun shareOrZero(a: int, b: int): int asm "CONT:<{ TRY:<{ DIV }>CATCH<{ 2DROP ZERO }> }> 2 1 CALLXARGS"
fun keepData(): void asm "c4 SAVE"
fun keepActions(): void asm "c5 SAVE"
fun keepGlobals(): void asm "c7 SAVE"
@method_id(51) @inline_ref fun guardedShare(parts: int): int { try { return 1000 / parts } catch { return -1 } }
@noinline fun applyEither(first: bool, a: int -> int, b: int -> int, x: int): int { val chosen = first ? a : b; return chosen(x) }
@noinline fun deepCell(depth: int): cell { var c = createEmptyCell(); repeat (depth) { c = beginCell().storeRef(c).endCell(); } return c }
@noinline fun depthAtStart(): int { return stackDepth() } fun stackDepth(): int asm "DEPTH"
fun runGuarded(x: int, f: int -> int): int asm "CONT:<{ NIP NEGATE }> 1 1 TRYARGS"
fun swapCode(code: continuation): continuation asm "c3 PUSH SWAP c3 POP"
fun savingCode(): continuation asm "<{ DROP c2 SAVE SAMEALTSAVE 1000 PUSHINT ADD RETALT }>c PUSHREFSLICE BLESS"
fun catchingCode(): continuation asm "<{ TRY:<{ 50 THROW }>CATCH<{ NIP }> }>c PUSHREFSLICE BLESS"
@method_id(52) fun plainHook(x: int): int { return x }
@method_id(53) fun guardedHook(x: int): int { try { return x } catch { return 0 } }
@inline_ref @method_id(54) fun copiedHook(x: int): int { return x > 3 ? copiedHook(x - 4) : x }
fun emptyingCode(): continuation asm "<{ TRY:<{ 50 THROW }>CATCH<{ 2DROP }> }>c PUSHREFSLICE BLESS" global oldCode: continuation @method_id(55) fun voidHook() {}
fun setTimeFromData(): void asm "x{70F840776F5370F860} PUSHSLICE 0 PUSHINT PUSHNULL 8 PUSHINT DICTUSET CONT:<{ 0 PUSHINT SWAP 8 PUSHINT DICTUGETEXEC }> 1 0 CALLXARGS"
