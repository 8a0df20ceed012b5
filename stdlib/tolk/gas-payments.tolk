// Gas limits, and the fees that the chain's configuration sets.

// Storage.

/// The price of storing bits and cells for some time.
fun calculateStorageFee(workchain: int8, seconds: int, bits: int, cells: int): coins
    asm(cells bits seconds workchain) "GETSTORAGEFEE"

/// The storage fees that this transaction collected.
@pure
fun contract.getStoragePaidPayment(): coins
    asm "STORAGEFEES"

/// The storage fees that the contract still owes.
@pure
fun contract.getStorageDuePayment(): coins
    asm "DUEPAYMENT"

// Forwarding.

/// The price of forwarding a message, given its size without its first cell.
@pure
fun calculateForwardFee(workchain: int8, bits: int, cells: int): coins
    asm(cells bits workchain) "GETFORWARDFEE"

/// As `calculateForwardFee`, without the flat part that each message pays.
@pure
fun calculateForwardFeeWithoutLumpPrice(workchain: int8, bits: int, cells: int): coins
    asm(cells bits workchain) "GETFORWARDFEESIMPLE"

/// The fee that a message's sender paid, from the part of it that is left in the header.
@deprecated("read `in.originalForwardFee`")
fun calculateOriginalForwardFee(workchain: int8, incomingFwdFee: coins): coins
    asm(incomingFwdFee workchain) "GETORIGINALFWDFEE"

// Gas: its price, and how much of it this run may use.

/// The price of an amount of gas.
@pure
fun calculateGasFee(workchain: int8, gasUsed: int): coins
    asm(gasUsed workchain) "GETGASFEE"

/// The price of an amount of gas, without the flat part that each run pays.
@pure
fun calculateGasFeeWithoutFlatPrice(workchain: int8, gasUsed: int): coins
    asm(gasUsed workchain) "GETGASFEESIMPLE"

/// The gas that this run has used so far.
fun getGasConsumedAtTheMoment(): int
    asm "GASCONSUMED"

/// Sets the gas limit, and agrees to pay for this run.
fun setGasLimit(limit: int): void
    asm "SETGASLIMIT"

/// Raises the gas limit to all that the balance can buy.
fun setGasLimitToMaximum(): void
    asm "ACCEPT"

/// Agrees to pay for this run from the balance. An external message is dropped without it.
fun acceptExternalMessage(): void
    asm "ACCEPT"
