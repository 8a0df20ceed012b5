// Writing cells by hand. Going past 1023 bits or 4 references throws 8.

/// A cell with no bits and no references.
@pure
fun createEmptyCell(): cell
    asm "<b b> PUSHREF"

/// An empty builder.
@pure
fun beginCell(): builder
    asm "NEWC"

/// Creates the cell.
@pure
fun builder.endCell(self): cell
    asm "ENDC"

/// The contents as a slice, without the cost of creating a cell.
@pure
fun builder.toSlice(self): slice
    asm "BTOS"

/// Appends a reference.
@pure
fun builder.storeRef(mutate self, c: cell): self
    asm(c self) "STREF"

/// Appends a signed integer of `len` bits. Throws 5 if it does not fit.
@pure
fun builder.storeInt(mutate self, x: int, len: int): self
    asm(x self len) "STIX"

/// Appends an unsigned integer of `len` bits. Throws 5 if it does not fit.
@pure
fun builder.storeUint(mutate self, x: int, len: int): self
    asm(x self len) "STUX"

/// Appends a slice's bits and references.
@pure
fun builder.storeSlice(mutate self, s: slice): self
    asm(s self) "STSLICE"

/// Appends a string, as a reference.
@pure
fun builder.storeString(mutate self, s: string): self
    asm(s self) "STREF"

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

/// Appends an amount of nanograms. Throws 5 unless it is from 0 to 2^120 - 1.
@pure
fun builder.storeCoins(mutate self, x: coins): self
    asm "STGRAMS"

/// Appends one bit.
@pure
fun builder.storeBool(mutate self, x: bool): self
    asm(x self) "1 STI"

/// Appends a dictionary.
@pure
fun builder.storeDict(mutate self, c: dict): self
    asm(c self) "STDICT"

/// Appends a zero bit for `null`, or else a one bit and the reference.
@pure
fun builder.storeMaybeRef(mutate self, c: cell?): self
    asm(c self) "STDICT"

/// Appends another builder's bits and references.
@pure
fun builder.storeBuilder(mutate self, from: builder): self
    asm(from self) "STB"

/// How many references have been written.
@pure
fun builder.refsCount(self): int
    asm "BREFS"

/// How many bits have been written.
@pure
fun builder.bitsCount(self): int
    asm "BBITS"
