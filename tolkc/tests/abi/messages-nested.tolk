// Only the outermost tensor or union of a directive's property is a list, even behind an alias.
struct (0x01) Ping {}
struct (0x02) Pong {}
struct (0x03) Pang {}
type Both = (Ping, Pong)

contract Echo {
    incomingMessages: Both
    incomingExternal: (Ping, (Pong, Pang), Ping | Pong)
    outgoingMessages: (Cell<Ping>, void, Ping)
    emittedEvents: ()
}

fun onInternalMessage() {}
