// Empty lines and tags are the getter's own. Any other line continues the latest `@param`.

///
/// Adds.
/// @param a the first
/// @param b
/// number
///
/// @see nothing
/// @param c 
/// the third
/// @param a again
get fun add(a: int, b: int, c: int) {}

fun onInternalMessage() {}
