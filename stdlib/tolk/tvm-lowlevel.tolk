// TVM's registers, continuations and exit codes.

// Exit codes.

/// The exit codes that TVM, the action phase and generated code use.
enum VmExitCode {
    NormalTermination = 0
    AlternativeTermination = 1
    StackUnderflow = 2
    StackOverflow = 3
    IntegerOverflow = 4
    IntegerOutOfRange = 5
    InvalidOpcode = 6
    TypeCheckError = 7
    CellOverflow = 8
    CellUnderflow = 9
    DictionaryError = 10
    UnknownError = 11
    FatalError = 12
    OutOfGasError = 13
    VirtualizationError = 14
    ActionListInvalid = 32
    ActionListTooLong = 33
    ActionInvalid = 34
    InvalidSourceAddress = 35
    InvalidDestAddress = 36
    NotEnoughGrams = 37
    NotEnoughExtraCurrencies = 38
    MessageDoesNotFit = 39
    CannotProcessMessage = 40
    LibraryReferenceNull = 41
    LibraryChangeError = 42
    LibraryLimitsExceeded = 43
    AccountStateSizeExceeded = 50
    OpcodeDoesNotMatch = 63
}

// Running other code, as an upgrade does: bless it, and put it in `c3`.

/// A continuation that runs the slice as code.
@pure
fun transformSliceToContinuation(s: slice): continuation
    asm "BLESS"

/// Replaces the dispatcher, so that later calls by method id reach other code.
fun setTvmRegisterC3(c: continuation): void
    asm "c3 POP"

/// The continuation that dispatches calls by method id.
@pure
fun getTvmRegisterC3(): continuation
    asm "c3 PUSH"

// The stack.

/// Does nothing: the compiler chooses the order of the stack itself.
@pure
fun T.stackMoveToTop(mutate self): void {
}
