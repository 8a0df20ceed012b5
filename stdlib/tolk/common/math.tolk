// Arithmetic beyond the operators.

/// The nanograms in a decimal amount such as `"0.05"`, computed at compile time.
@pure
fun grams(floatString: string): coins
    builtin

/// The older name of `grams`.
@pure
fun ton(floatString: string): coins
    builtin

/// The lesser of two integers.
@pure
fun min(x: int, y: int): int
    asm "MIN"

/// The greater of two integers.
@pure
fun max(x: int, y: int): int
    asm "MAX"

/// Both integers, the lesser first.
@pure
fun minMax(x: int, y: int): (int, int)
    asm "MINMAX"

/// The absolute value.
@pure
fun abs(x: int): int
    asm "ABS"

/// -1, 0 or 1, as `x` is negative, zero or positive.
@pure
fun sign(x: int): int
    asm "SGN"

/// The quotient, rounded down, and the remainder.
@pure
fun divMod(x: int, y: int): (int, int)
    asm "DIVMOD"

/// The remainder and the quotient, rounded down.
@pure
fun modDiv(x: int, y: int): (int, int)
    asm(-> 1 0) "DIVMOD"

/// `x * y / z` rounded down. The product cannot overflow.
@pure
fun mulDivFloor(x: int, y: int, z: int): int
    asm "MULDIV"

/// `x * y / z` rounded to the nearest integer. The product cannot overflow.
@pure
fun mulDivRound(x: int, y: int, z: int): int
    asm "MULDIVR"

/// `x * y / z` rounded up. The product cannot overflow.
@pure
fun mulDivCeil(x: int, y: int, z: int): int
    asm "MULDIVC"

/// The quotient and the remainder of `x * y / z`. The product cannot overflow.
@pure
fun mulDivMod(x: int, y: int, z: int): (int, int)
    asm "MULDIVMOD"
