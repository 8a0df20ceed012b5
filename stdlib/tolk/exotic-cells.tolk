// Exotic cells: library references, pruned branches and Merkle proofs.

// Library cells.

struct (0x02) __LibraryCell {
    referentHash: uint256
}

/// A library cell that refers to this cell by its hash.
@pure
fun cell.toLibraryReference(self): cell {
    val contents = __LibraryCell { referentHash: self.hash() };
    return beginCell().storeAny(contents).endCellSpecial(true);
}

/// The ordinary cell that this one stands for.
@pure
fun cell.loadSpecial(self): cell
    asm "XLOAD"

// Cells under a Merkle proof, which have a hash and a depth at each level.

/// The cell's hash at a Merkle level from 0 to 3.
@pure
fun cell.hashOfLevel(self, level: int): uint256
    asm "CHASHIX"

/// The cell's depth at a Merkle level from 0 to 3.
@pure
fun cell.depthOfLevel(self, level: int): int
    asm "CDEPTHIX"

// Any kind of cell, bit by bit.

/// Creates a cell that may be exotic. Throws 8 if the contents are not valid for their kind.
@pure
fun builder.endCellSpecial(self, isExotic: bool = true): cell
    asm "ENDXC"

/// The raw contents of any cell, and whether it is exotic.
@pure
fun cell.beginParseSpecial(self): (slice, bool)
    asm "XCTOS"

/// The kinds of cell. An exotic cell starts with its kind, as a byte.
enum ExoticCellType: int8 {
    Ordinary = -1
    PrunedBranch = 1
    LibraryReference = 2
    MerkleProof = 3
    MerkleUpdate = 4
}
