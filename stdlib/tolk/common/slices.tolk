// Reading cells by hand. `load` moves past what it reads, and `preload` does not.
// Reading more than is there throws 9.

// Opening a cell, and seeing what is left of it.

/// The cell's contents, ready to be read.
@pure
fun cell.beginParse(self): slice
    asm "CTOS"

/// A slice with no bits and no references.
@pure
fun createEmptySlice(): slice
    asm "x{} PUSHSLICE"

/// Whether neither bits nor references are left.
@pure
fun slice.isEmpty(self): bool
    asm "SEMPTY"

/// Whether no bits are left.
@pure
fun slice.isEndOfBits(self): bool
    asm "SDEMPTY"

/// Whether no references are left.
@pure
fun slice.isEndOfRefs(self): bool
    asm "SREMPTY"

/// Throws 9 unless all bits and references have been read.
fun slice.assertEnd(self): void
    asm "ENDS"

/// How many bits are left.
@pure
fun slice.remainingBitsCount(self): int
    asm "SBITS"

/// How many references are left.
@pure
fun slice.remainingRefsCount(self): int
    asm "SREFS"

/// How many bits and how many references are left.
@pure
fun slice.remainingBitsAndRefsCount(self): (int, int)
    asm "SBITREFS"

// Numbers.

/// Reads an unsigned integer of `len` bits.
@pure
fun slice.loadUint(mutate self, len: int): int
    asm(self len -> 1 0) "LDUX"

/// The next `len` bits, as an unsigned integer.
@pure
fun slice.preloadUint(self, len: int): int
    asm "PLDUX"

/// Reads a signed integer of `len` bits.
@pure
fun slice.loadInt(mutate self, len: int): int
    asm(self len -> 1 0) "LDIX"

/// The next `len` bits, as a signed integer.
@pure
fun slice.preloadInt(self, len: int): int
    asm "PLDIX"

/// Reads an amount of nanograms.
@pure
fun slice.loadCoins(mutate self): coins
    asm(-> 1 0) "LDGRAMS"

/// Reads one bit.
@pure
fun slice.loadBool(mutate self): bool
    asm(-> 1 0) "1 LDI"

// Addresses.

/// Reads a standard internal address. Throws 9 on any other kind.
@pure
fun slice.loadAddress(mutate self): address
    asm(-> 1 0) "LDSTDADDR"

/// Reads a standard internal address, or `null` for "no address".
@pure
fun slice.loadAddressOpt(mutate self): address?
    asm(-> 1 0) "LDOPTSTDADDR"

/// Reads an address of any kind.
@pure
fun slice.loadAddressAny(mutate self): any_address
    asm(-> 1 0) "LDMSGADDR"

// Plain bits.

/// Reads `len` bits as a slice.
@pure
fun slice.loadBits(mutate self, len: int): slice
    asm(self len -> 1 0) "LDSLICEX"

/// The next `len` bits, as a slice.
@pure
fun slice.preloadBits(self, len: int): slice
    asm "PLDSLICEX"

/// Moves past `len` bits.
@pure
fun slice.skipBits(mutate self, len: int): self
    asm "SDSKIPFIRST"

/// Skips the first `prefixLen` bits if they spell `prefix`, and tells whether they did.
/// Both arguments must be constants.
@pure
fun slice.tryStripPrefix(mutate self, prefix: int, prefixLen: int): bool
    builtin

/// The first `len` bits, without references.
@pure
fun slice.getFirstBits(self, len: int): slice
    asm "SDCUTFIRST"

/// `len` bits from `offset` on, without references.
@pure
fun slice.getMiddleBits(self, offset: int, len: int): slice
    asm "SDSUBSTR"

/// The last `len` bits, without references.
@pure
fun slice.getLastBits(self, len: int): slice
    asm "SDCUTLAST"

/// Drops the last `len` bits.
@pure
fun slice.removeLastBits(mutate self, len: int): self
    asm "SDSKIPLAST"

/// Whether two slices have the same bits. References are not compared.
@pure
fun slice.bitsEqual(self, b: slice): bool
    asm "SDEQ"

// References, and what is kept behind one.

/// Reads the next reference.
@pure
fun slice.loadRef(mutate self): cell
    asm(-> 1 0) "LDREF"

/// The next reference.
@pure
fun slice.preloadRef(self): cell
    asm "PLDREF"

/// Reads a string, which is a reference.
@pure
fun slice.loadString(mutate self): string
    asm(-> 1 0) "LDREF"

/// Reads a bit, and a reference if the bit is set.
@pure
fun slice.loadMaybeRef(mutate self): cell?
    asm(-> 1 0) "LDDICT"

/// The next reference if the next bit is set, or else `null`.
@pure
fun slice.preloadMaybeRef(self): cell?
    asm "PLDDICT"

/// Moves past a bit, and past a reference if the bit is set.
@pure
fun slice.skipMaybeRef(mutate self): self
    asm "SKIPDICT"

/// Reads a dictionary.
@pure
fun slice.loadDict(mutate self): dict
    asm(-> 1 0) "LDDICT"

/// The next dictionary.
@pure
fun slice.preloadDict(self): dict
    asm "PLDDICT"

/// Moves past a dictionary.
@pure
fun slice.skipDict(mutate self): self
    asm "SKIPDICT"
