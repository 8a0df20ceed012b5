// Exotic cells: library references, pruned branches and Merkle proofs.

/// The kinds of cell. An exotic cell starts with its kind, as a byte.
enum ExoticCellType: int8 {
    Ordinary = -1
    PrunedBranch = 1
    LibraryReference = 2
    MerkleProof = 3
    MerkleUpdate = 4
}

/// The raw contents of any cell, and whether it is exotic.
@pure
fun cell.beginParseSpecial(self): (slice, bool)
    asm "XCTOS"

/// Creates a cell that may be exotic. Throws 8 if the contents are not valid for their kind.
@pure
fun builder.endCellSpecial(self, isExotic: bool = true): cell
    asm "ENDXC"

/// The cell's hash at a Merkle level from 0 to 3.
@pure
fun cell.hashOfLevel(self, level: int): uint256
    asm "CHASHIX"

/// The cell's depth at a Merkle level from 0 to 3.
@pure
fun cell.depthOfLevel(self, level: int): int
    asm "CDEPTHIX"

/// The ordinary cell that this one stands for.
@pure
fun cell.loadSpecial(self): cell
    asm "XLOAD"

/// A library cell that refers to this cell by its hash.
@pure
fun cell.toLibraryReference(self): cell {
    return beginCell()
        .storeInt(ExoticCellType.LibraryReference as int, 8)
        .storeUint(self.hash(), 256)
        .endCellSpecial();
}
