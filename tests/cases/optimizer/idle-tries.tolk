// Each `try` that cannot throw is looked at once, however deeply they nest.

fun main(x: int) {
    var v = 0;
    try { try { try { try { try { try { try { try {
    try { try { try { try { try { try { try { try {
    try { try { try { try { try { try { try { try {
    try { try { try { try { try { try { try { try {
        v = x;
    } catch {} } catch {} } catch {} } catch {} } catch {} } catch {} } catch {} } catch {}
    } catch {} } catch {} } catch {} } catch {} } catch {} } catch {} } catch {} } catch {}
    } catch {} } catch {} } catch {} } catch {} } catch {} } catch {} } catch {} } catch {}
    } catch {} } catch {} } catch {} } catch {} } catch {} } catch {} } catch {} } catch {}
    return v;
}

/**
@testcase | 0 | 5 | 5
*/
