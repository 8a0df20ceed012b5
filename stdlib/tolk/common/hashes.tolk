// Hashes, signatures, and the size of a tree of cells.

/// The representation hash.
@pure
fun cell.hash(self): uint256
    asm "HASHCU"

/// The hash that a cell with these bits and references would have.
@pure
fun slice.hash(self): uint256 {
    return beginCell().storeSlice(self).hash();
}

/// The hash that the finished cell would have, without the cost of creating it.
@pure
fun builder.hash(self): uint256
    asm "HASHBU"

/// The SHA-256 of the bits alone. Throws 9 unless they are whole bytes.
@pure
fun slice.bitsHash(self): uint256
    asm "SHA256U"

/// Whether two cells are the same.
@pure
fun cell.hashEqual(self, another: cell): bool {
    return self.hash() == another.hash();
}

/// Whether the first 512 bits of `signature` are the key's Ed25519 signature of `hash`.
@pure
fun isSignatureValid(hash: uint256, signature: slice, publicKey: uint256): bool
    asm "CHKSIGNU"

/// Whether `signature` is the key's Ed25519 signature of the bits of `data`, which must be whole
/// bytes.
@pure
fun isSliceSignatureValid(data: slice, signature: slice, publicKey: int): bool
    asm "CHKSIGNS"

/// The distinct cells, bits and references in the tree, and `true`; or three nulls and `false` if
/// there are more than `maxCells` cells.
@pure
fun cell.calculateSize(self, maxCells: int): (int?, int?, int?, bool)
    asm "CDATASIZEQ" "NULLSWAPIFNOT2" "NULLSWAPIFNOT"

/// As `cell.calculateSize`, but the slice itself is not counted as a cell.
@pure
fun slice.calculateSize(self, maxCells: int): (int?, int?, int?, bool)
    asm "SDATASIZEQ" "NULLSWAPIFNOT2" "NULLSWAPIFNOT"

/// The distinct cells, bits and references in the tree. Throws 8 past `maxCells` cells.
fun cell.calculateSizeStrict(self, maxCells: int): (int, int, int)
    asm "CDATASIZE"

/// As `cell.calculateSizeStrict`, but the slice itself is not counted as a cell.
fun slice.calculateSizeStrict(self, maxCells: int): (int, int, int)
    asm "SDATASIZE"

/// The longest chain of references below the cell; 0 for `null`.
@pure
fun cell?.depth(self): int
    asm "CDEPTH"

/// The longest chain of references below the slice.
@pure
fun slice.depth(self): int
    asm "SDEPTH"

/// The longest chain of references below the builder.
@pure
fun builder.depth(self): int
    asm "BDEPTH"
