// Writing cells by hand. Going past 1023 bits or 4 references throws 8.

// Starting, measuring and finishing.

/// An empty builder.
@pure
fun beginCell(): builder
    asm "NEWC"

/// How many bits have been written.
@pure
fun builder.bitsCount(self): int
    asm "BBITS"

/// How many references have been written.
@pure
fun builder.refsCount(self): int
    asm "BREFS"

/// Creates the cell.
@pure
fun builder.endCell(self): cell
    asm "ENDC"

/// The contents as a slice, without the cost of creating a cell.
@pure
fun builder.toSlice(self): slice
    asm "BTOS"

/// A cell with no bits and no references.
@pure
fun createEmptyCell(): cell
    asm "<b b> PUSHREF"

// Numbers.

/// Appends an unsigned integer of `len` bits. Throws 5 if it does not fit.
@pure
fun builder.storeUint(mutate self, x: int, len: int): self
    asm(x self len) "STUX"

/// Appends a signed integer of `len` bits. Throws 5 if it does not fit.
@pure
fun builder.storeInt(mutate self, x: int, len: int): self
    asm(x self len) "STIX"

/// Appends an amount of nanograms. Throws 5 unless it is from 0 to 2^120 - 1.
@pure
fun builder.storeCoins(mutate self, x: coins): self
    asm "STGRAMS"

/// Appends one bit.
@pure
fun builder.storeBool(mutate self, x: bool): self
    asm(x self) "1 STI"

// Addresses.

/// Appends a standard internal address.
@pure
fun builder.storeAddress(mutate self, addr: address): self
    asm(addr self) "STSTDADDR"

/// Appends a standard internal address, or "no address" for `null`.
@pure
fun builder.storeAddressOpt(mutate self, addrOrNull: address?): self
    asm(addrOrNull self) "STOPTSTDADDR"

/// Appends an address of any kind.
@pure
fun builder.storeAddressAny(mutate self, addrAny: any_address): self
    asm(addrAny self) "STSLICE"

/// Appends "no address": two zero bits.
@pure
fun builder.storeAddressNone(mutate self): self {
    return self.storeUint(0, 2);
}

// The contents of other cells.

/// Appends a slice's bits and references.
@pure
fun builder.storeSlice(mutate self, s: slice): self
    asm(s self) "STSLICE"

/// Appends another builder's bits and references.
@pure
fun builder.storeBuilder(mutate self, from: builder): self
    asm(from self) "STB"

// References, and what is kept behind one.

/// Appends a reference.
@pure
fun builder.storeRef(mutate self, c: cell): self
    asm(c self) "STREF"

/// Appends a string, as a reference.
@pure
fun builder.storeString(mutate self, s: string): self
    asm(s self) "STREF"

/// Appends a zero bit for `null`, or else a one bit and the reference.
@pure
fun builder.storeMaybeRef(mutate self, c: cell?): self
    asm(c self) "STDICT"

/// Appends a dictionary.
@pure
fun builder.storeDict(mutate self, c: dict): self
    asm(c self) "STDICT"
