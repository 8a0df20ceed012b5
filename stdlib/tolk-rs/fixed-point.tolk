// Numbers with eight decimals, in 64 bits: `import "@tolk-rs/fixed-point"`.
//
// They bind to Rust's `Fix64` and `UFix64`, and each operation gives the same result as there.
// Products and quotients round down, towards minus infinity. This is plain Tolk: for another
// compiler, map `@tolk-rs` to the folder of this file.

/// The stored form of 1.
const FIX64_SCALE = 100000000

/// A signed number with eight decimals.
struct Fix64 {
    /// The number of hundred-millionths.
    raw: int64
}

/// An unsigned number with eight decimals.
struct UFix64 {
    /// The number of hundred-millionths.
    raw: uint64
}

/// The least value.
@pure
fun Fix64.minValue(): Fix64 {
    return { raw: -(1 << 63) };
}

/// The greatest value.
@pure
fun Fix64.maxValue(): Fix64 {
    return { raw: (1 << 63) - 1 };
}

/// A count of hundred-millionths. Throws 4 if it is out of range.
fun Fix64.fromRaw(raw: int): Fix64
    asm "64 FITS"

/// A count of hundred-millionths, or null if it is out of range.
@pure
fun Fix64.checkedFromRaw(raw: int): Fix64? {
    if (raw < Fix64.minValue().raw || raw > Fix64.maxValue().raw) {
        return null;
    }
    return { raw };
}

/// A count of hundred-millionths, or the nearer limit.
@pure
fun Fix64.saturatingFromRaw(raw: int): Fix64 {
    return { raw: max(Fix64.minValue().raw, min(raw, Fix64.maxValue().raw)) };
}

/// The low 64 bits of a count of hundred-millionths.
@pure
fun Fix64.wrappingFromRaw(raw: int): Fix64 {
    return { raw: (raw + (1 << 63)) % (1 << 64) - (1 << 63) };
}

/// A whole number. Throws 4 if it is out of range.
fun Fix64.fromInt(whole: int): Fix64 {
    return Fix64.fromRaw(whole * FIX64_SCALE);
}

/// The sum. Throws 4 if it is out of range.
fun Fix64.add(self, other: Fix64): Fix64 {
    return Fix64.fromRaw(self.raw + other.raw);
}

/// The sum, or null if it is out of range.
@pure
fun Fix64.checkedAdd(self, other: Fix64): Fix64? {
    return Fix64.checkedFromRaw(self.raw + other.raw);
}

/// The sum, or the nearer limit.
@pure
fun Fix64.saturatingAdd(self, other: Fix64): Fix64 {
    return Fix64.saturatingFromRaw(self.raw + other.raw);
}

/// The sum, wrapped around at 64 bits.
@pure
fun Fix64.wrappingAdd(self, other: Fix64): Fix64 {
    return Fix64.wrappingFromRaw(self.raw + other.raw);
}

/// The difference. Throws 4 if it is out of range.
fun Fix64.sub(self, other: Fix64): Fix64 {
    return Fix64.fromRaw(self.raw - other.raw);
}

/// The difference, or null if it is out of range.
@pure
fun Fix64.checkedSub(self, other: Fix64): Fix64? {
    return Fix64.checkedFromRaw(self.raw - other.raw);
}

/// The difference, or the nearer limit.
@pure
fun Fix64.saturatingSub(self, other: Fix64): Fix64 {
    return Fix64.saturatingFromRaw(self.raw - other.raw);
}

/// The difference, wrapped around at 64 bits.
@pure
fun Fix64.wrappingSub(self, other: Fix64): Fix64 {
    return Fix64.wrappingFromRaw(self.raw - other.raw);
}

/// The product. Throws 4 if it is out of range.
fun Fix64.mul(self, other: Fix64): Fix64 {
    return Fix64.fromRaw(mulDivFloor(self.raw, other.raw, FIX64_SCALE));
}

/// The product, or null if it is out of range.
@pure
fun Fix64.checkedMul(self, other: Fix64): Fix64? {
    return Fix64.checkedFromRaw(mulDivFloor(self.raw, other.raw, FIX64_SCALE));
}

/// The product, or the nearer limit.
@pure
fun Fix64.saturatingMul(self, other: Fix64): Fix64 {
    return Fix64.saturatingFromRaw(mulDivFloor(self.raw, other.raw, FIX64_SCALE));
}

/// The product, wrapped around at 64 bits.
@pure
fun Fix64.wrappingMul(self, other: Fix64): Fix64 {
    return Fix64.wrappingFromRaw(mulDivFloor(self.raw, other.raw, FIX64_SCALE));
}

/// The quotient. Throws 4 for a zero divisor, or if it is out of range.
fun Fix64.div(self, other: Fix64): Fix64 {
    return Fix64.fromRaw(mulDivFloor(self.raw, FIX64_SCALE, other.raw));
}

/// The quotient, or null for a zero divisor or if it is out of range.
@pure
fun Fix64.checkedDiv(self, other: Fix64): Fix64? {
    if (other.raw == 0) {
        return null;
    }
    return Fix64.checkedFromRaw(mulDivFloor(self.raw, FIX64_SCALE, other.raw));
}

/// The negation. Throws 4 for the least value.
fun Fix64.neg(self): Fix64 {
    return Fix64.fromRaw(-self.raw);
}

/// -1, 0 or 1, as this is below, equal to or above `other`.
@pure
fun Fix64.compare(self, other: Fix64): int {
    return self.raw <=> other.raw;
}

/// The greatest whole number that is not above this one.
@pure
fun Fix64.floor(self): int {
    return self.raw / FIX64_SCALE;
}

/// The least whole number that is not below this one.
@pure
fun Fix64.ceil(self): int {
    return self.raw ^/ FIX64_SCALE;
}

/// The nearest whole number. A half rounds up.
@pure
fun Fix64.round(self): int {
    return self.raw ~/ FIX64_SCALE;
}

/// The least value.
@pure
fun UFix64.minValue(): UFix64 {
    return { raw: 0 };
}

/// The greatest value.
@pure
fun UFix64.maxValue(): UFix64 {
    return { raw: (1 << 64) - 1 };
}

/// A count of hundred-millionths. Throws 4 if it is out of range.
fun UFix64.fromRaw(raw: int): UFix64
    asm "64 UFITS"

/// A count of hundred-millionths, or null if it is out of range.
@pure
fun UFix64.checkedFromRaw(raw: int): UFix64? {
    if (raw < UFix64.minValue().raw || raw > UFix64.maxValue().raw) {
        return null;
    }
    return { raw };
}

/// A count of hundred-millionths, or the nearer limit.
@pure
fun UFix64.saturatingFromRaw(raw: int): UFix64 {
    return { raw: max(UFix64.minValue().raw, min(raw, UFix64.maxValue().raw)) };
}

/// The low 64 bits of a count of hundred-millionths.
@pure
fun UFix64.wrappingFromRaw(raw: int): UFix64 {
    return { raw: raw % (1 << 64) };
}

/// A whole number. Throws 4 if it is out of range.
fun UFix64.fromInt(whole: int): UFix64 {
    return UFix64.fromRaw(whole * FIX64_SCALE);
}

/// The sum. Throws 4 if it is out of range.
fun UFix64.add(self, other: UFix64): UFix64 {
    return UFix64.fromRaw(self.raw + other.raw);
}

/// The sum, or null if it is out of range.
@pure
fun UFix64.checkedAdd(self, other: UFix64): UFix64? {
    return UFix64.checkedFromRaw(self.raw + other.raw);
}

/// The sum, or the nearer limit.
@pure
fun UFix64.saturatingAdd(self, other: UFix64): UFix64 {
    return UFix64.saturatingFromRaw(self.raw + other.raw);
}

/// The sum, wrapped around at 64 bits.
@pure
fun UFix64.wrappingAdd(self, other: UFix64): UFix64 {
    return UFix64.wrappingFromRaw(self.raw + other.raw);
}

/// The difference. Throws 4 if it is out of range.
fun UFix64.sub(self, other: UFix64): UFix64 {
    return UFix64.fromRaw(self.raw - other.raw);
}

/// The difference, or null if it is out of range.
@pure
fun UFix64.checkedSub(self, other: UFix64): UFix64? {
    return UFix64.checkedFromRaw(self.raw - other.raw);
}

/// The difference, or the nearer limit.
@pure
fun UFix64.saturatingSub(self, other: UFix64): UFix64 {
    return UFix64.saturatingFromRaw(self.raw - other.raw);
}

/// The difference, wrapped around at 64 bits.
@pure
fun UFix64.wrappingSub(self, other: UFix64): UFix64 {
    return UFix64.wrappingFromRaw(self.raw - other.raw);
}

/// The product. Throws 4 if it is out of range.
fun UFix64.mul(self, other: UFix64): UFix64 {
    return UFix64.fromRaw(mulDivFloor(self.raw, other.raw, FIX64_SCALE));
}

/// The product, or null if it is out of range.
@pure
fun UFix64.checkedMul(self, other: UFix64): UFix64? {
    return UFix64.checkedFromRaw(mulDivFloor(self.raw, other.raw, FIX64_SCALE));
}

/// The product, or the nearer limit.
@pure
fun UFix64.saturatingMul(self, other: UFix64): UFix64 {
    return UFix64.saturatingFromRaw(mulDivFloor(self.raw, other.raw, FIX64_SCALE));
}

/// The product, wrapped around at 64 bits.
@pure
fun UFix64.wrappingMul(self, other: UFix64): UFix64 {
    return UFix64.wrappingFromRaw(mulDivFloor(self.raw, other.raw, FIX64_SCALE));
}

/// The quotient. Throws 4 for a zero divisor, or if it is out of range.
fun UFix64.div(self, other: UFix64): UFix64 {
    return UFix64.fromRaw(mulDivFloor(self.raw, FIX64_SCALE, other.raw));
}

/// The quotient, or null for a zero divisor or if it is out of range.
@pure
fun UFix64.checkedDiv(self, other: UFix64): UFix64? {
    if (other.raw == 0) {
        return null;
    }
    return UFix64.checkedFromRaw(mulDivFloor(self.raw, FIX64_SCALE, other.raw));
}

/// -1, 0 or 1, as this is below, equal to or above `other`.
@pure
fun UFix64.compare(self, other: UFix64): int {
    return self.raw <=> other.raw;
}

/// The greatest whole number that is not above this one.
@pure
fun UFix64.floor(self): int {
    return self.raw / FIX64_SCALE;
}

/// The least whole number that is not below this one.
@pure
fun UFix64.ceil(self): int {
    return self.raw ^/ FIX64_SCALE;
}

/// The nearest whole number. A half rounds up.
@pure
fun UFix64.round(self): int {
    return self.raw ~/ FIX64_SCALE;
}
