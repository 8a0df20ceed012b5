// Facts about types and source positions, all known at compile time.

// Places in the source.

/// The namespace of reflection.
struct reflect

/// Where this call is. As a parameter's default, where the function is called.
@pure
fun reflect.sourceLocation(): SourceLocation
    builtin

/// As `sourceLocation`, in the form `file:line:column`.
@pure
fun reflect.sourceLocationAsString(): string
    builtin

/// A position in a source file. Lines and columns count from 1.
struct SourceLocation {
    lineNo: int
    charNo: int
    fileName: string
}

// Facts about a type that is written out.

/// The least and the most bits, then the least and the most references, that the type takes in a
/// cell.
@pure
fun reflect.estimateSerializationOf<T>(): (int, int, int, int)
    builtin

/// A struct's prefix, and its length in bits.
@pure
fun reflect.serializationPrefixOf<T>(): (int, int)
    builtin

/// How many stack slots the type takes.
@pure
fun reflect.stackSizeOf<T>(): int
    builtin

/// The type's name, as it is written in source.
@pure
fun reflect.typeNameOf<T>(): string
    builtin

/// The type's index in the ABI's table of types.
@pure
fun reflect.typeUniqueIdxOf<T>(): int
    builtin

// The same facts about the type of a value.

/// How many stack slots a value takes.
@pure
fun reflect.stackSizeOfObject<T>(anyVariable: T): int
    builtin

/// The name of a value's type.
@pure
fun reflect.typeNameOfObject<T>(anyVariable: T): string
    builtin

/// The index of a value's type in the ABI's table of types.
@pure
fun reflect.typeUniqueIdxOfObject<T>(anyVariable: T): int
    builtin
