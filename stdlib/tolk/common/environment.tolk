// The running contract, the chain around it, randomness and the debug log.

/// The namespace of the running contract's own state.
struct contract

/// The contract's own address.
@pure
fun contract.getAddress(): address
    asm "MYADDR"

/// The balance as the compute phase began, the incoming value included.
@pure
fun contract.getOriginalBalance(): coins
    asm "BALANCE" "FIRST"

/// The balance as the compute phase began, with its extra currencies.
@pure
fun contract.getOriginalBalanceWithExtraCurrencies(): [coins, ExtraCurrenciesMap]
    asm "BALANCE"

/// The persistent storage.
@pure
fun contract.getData(): cell
    asm "c4 PUSH"

/// Replaces the persistent storage.
fun contract.setData(c: cell): void
    asm "c4 POP"

/// The contract's own code.
@pure
fun contract.getCode(): cell
    asm "MYCODE"

/// Queues an action that replaces the code once this run has succeeded.
fun contract.setCodePostponed(newCode: cell): void
    asm "SETCODE"

/// The workchain of validators and configuration.
const MASTERCHAIN = -1

/// The workchain of ordinary contracts.
const BASECHAIN = 0

/// The namespace of the chain's state.
struct blockchain

/// The block's Unix time, in seconds.
@pure
fun blockchain.now(): int
    asm "NOW"

/// The logical time of this transaction.
@pure
fun blockchain.logicalTime(): int
    asm "LTIME"

/// The logical time at which this block starts.
@pure
fun blockchain.currentBlockLogicalTime(): int
    asm "BLOCKLT"

/// Configuration parameter number `x`, or `null` if it is not set.
@pure
fun blockchain.configParam(x: int): cell?
    asm "CONFIGOPTPARAM"

/// Keeps the storage and the actions as they are now, even if the run throws later.
fun commitContractDataAndActions(): void
    asm "COMMIT"

/// The namespace of pseudo-random numbers. Validators can predict and influence them.
struct random

/// The next pseudo-random number.
fun random.uint256(): uint256
    asm "RANDU256"

/// A pseudo-random number from 0 to `limit - 1`, or from `limit` to -1 if `limit` is negative.
fun random.range(limit: int): int
    asm "RAND"

/// The current seed.
@pure
fun random.getSeed(): uint256
    asm "RANDSEED"

/// Replaces the seed.
fun random.setSeed(seed: uint256): void
    asm "SETRAND"

/// Mixes a number into the seed.
fun random.initializeBy(mixSeedWith: uint256): void
    asm "ADDRAND"

/// Mixes the transaction's logical time into the seed.
fun random.initialize(): void
    asm "LTIME" "ADDRAND"

/// The namespace of the debug log, which only emulators keep.
struct debug

/// Logs a value.
fun debug.print<T>(x: T): void
    builtin

/// Logs a string's first cell as text.
fun debug.printString(x: string): void {
    __printText(x.beginParse());
}

fun __printText(text: slice): void
    asm "STRDUMP" "DROP"

/// Logs the stack.
fun debug.dumpStack(): void
    asm "DUMPSTK"
