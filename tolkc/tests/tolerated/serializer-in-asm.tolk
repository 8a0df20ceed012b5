// A `packToBuilder` with an `asm` body cannot serve automatic serialization.
type Triple = int

fun Triple.packToBuilder(self, mutate b: builder): void
    asm "3 STU"

fun main(n: int) {
    return (n as Triple).toCell();
}

/**
@compilation_should_fail
@warning the serializer `Triple.packToBuilder` has an `asm` body
 */
