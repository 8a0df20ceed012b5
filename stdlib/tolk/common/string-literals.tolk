// What can be done with a string without `@stdlib/strings`: nearly all of it at compile time.

/// The string's first cell. A long string goes on in that cell's reference.
@pure
fun string.beginParse(self): slice
    asm "CTOS"

/// The bytes of a constant string, as a slice.
@pure
fun string.literalSlice(self): slice
    builtin

/// The CRC-32 of a constant string.
@pure
fun string.crc32(self): int
    builtin

/// The CRC-16/XMODEM of a constant string.
@pure
fun string.crc16(self): int
    builtin

/// The SHA-256 of a constant string.
@pure
fun string.sha256(self): int
    builtin

/// The first 32 bits of the SHA-256 of a constant string.
@pure
fun string.sha256_32(self): int
    builtin

/// The bits that a constant string spells in hexadecimal.
@pure
fun string.hexToSlice(self): slice
    builtin

/// The bytes of a constant string, as a big-endian number.
@pure
fun string.toBase256(self): int
    builtin

/// The older form of `string.crc32`.
@pure
@deprecated("call `.crc32()` on the string")
fun stringCrc32(constString: string): int
    builtin

/// The older form of `string.crc16`.
@pure
@deprecated("call `.crc16()` on the string")
fun stringCrc16(constString: string): int
    builtin

/// The older form of `string.sha256`.
@pure
@deprecated("call `.sha256()` on the string")
fun stringSha256(constString: string): int
    builtin

/// The older form of `string.sha256_32`.
@pure
@deprecated("call `.sha256_32()` on the string")
fun stringSha256_32(constString: string): int
    builtin

/// The older form of `string.toBase256`.
@pure
@deprecated("call `.toBase256()` on the string")
fun stringToBase256(constString: string): int
    builtin

/// The older form of `string.hexToSlice`.
@pure
@deprecated("call `.hexToSlice()` on the string")
fun stringHexToSlice(constStringBytesHex: string): slice
    builtin
