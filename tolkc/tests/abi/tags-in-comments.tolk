// Except on a getter, a description runs from the first line of text to the first tag.

/// A vault.
///
/// @see Level
/// for more
struct Vault {
    /// @deprecated
    old: int8
    ///
    empty: int8
    ///
    /// The level.
    ///  @indented
    level: Level
}

/// @custom
enum Level {
    /// Too low.
    /// @custom
    Low = 50
}

/// @custom
type Safe = Vault

/// Refused.
/// @custom
const REFUSED = 60

get fun open(safe: Safe) {
    assert (safe.old > 0) throw Level.Low;
    throw REFUSED;
}

fun onInternalMessage() {}
