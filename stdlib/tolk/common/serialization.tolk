// Turning values into cells and back.

/// A reference to a cell that holds a `T`.
struct Cell<T> {
    private readonly tvmCell: cell
}

/// When read, all that is left of the slice; when written, the slice as it is.
type RemainingBitsAndRefs = slice

/// How a value is written.
struct PackOptions {
    /// Trust that each `bitsN` has exactly N bits and no references.
    skipBitsNValidation: bool = false
}

/// How a value is read.
struct UnpackOptions {
    /// Throw 9 if data is left over. `lazy`, `loadAny` and `skipAny` never do.
    assertEndAfterReading: bool = true
    /// The exit code for a prefix that the type does not have.
    throwIfOpcodeDoesNotMatch: int = 63
}

/// Writes the value into a new cell.
@pure
fun T.toCell(self, options: PackOptions = {}): Cell<T>
    builtin

/// Reads a value from a cell.
@pure
fun T.fromCell(packedCell: cell, options: UnpackOptions = {}): T
    builtin

/// Reads a value from a slice, which stays as it was.
@pure
fun T.fromSlice(rawSlice: slice, options: UnpackOptions = {}): T
    builtin

/// Reads a value and moves past it.
@pure
fun slice.loadAny<T>(mutate self, options: UnpackOptions = {}): T
    builtin

/// Moves past a value.
@pure
fun slice.skipAny<T>(mutate self, options: UnpackOptions = {}): self
    builtin

/// Appends a value.
@pure
fun builder.storeAny<T>(mutate self, v: T, options: PackOptions = {}): self
    builtin

/// Reads every field of a `lazy` variable, and returns the data after the last one.
@pure
fun T.forceLoadLazyObject(self): slice
    builtin

/// Reads the value that the cell holds.
@pure
fun Cell<T>.load(self, options: UnpackOptions = {}): T
    builtin

/// The cell's raw contents.
@pure
fun Cell<T>.beginParse(self): slice
    asm "CTOS"

/// The cell's representation hash.
@pure
fun Cell<T>.hash(self): uint256
    asm "HASHCU"
