// `described.abi.json` is the official compiler's ABI of this file.
contract Described {
    author: "Someone"
    version: "1.0"
    storage: Storage
    incomingMessages: Request
    forceAbiExport: (Defaults, Wrapper<int16?>)
}

/// What is kept.
struct Storage {
    /// Who may call.
    owner: address?
    tag: bytes4
    nested: Cell<Storage>?
    balances: map<uint8, varuint32>
    role: Role
}

type Kept = Storage

enum Role {
    /// May do all.
    Admin
    Guest = 9
}

struct (0x01) Add { by: int8 | int16 | null }
struct (0b001) Note {
    @abi.clientType(string)
    text: RemainingBitsAndRefs
}
type Request = Add | Note

struct Wrapper<T> { item: T?, either: T | bool = true }

struct Point { x: int8, label: string? = "p" }

struct Defaults {
    fee: coins = grams("0.5")
    role: Role = Role.Guest
    point: Point = { x: 1 }
    pair: [int8, bool] = [1, true]
    magic: bits8 = "ab".hexToSlice() as bits8
}

struct (0x10) Reply {}
struct (0x11) Event {}
struct (0x12) NeverSent {}

/// Too much.
const ERR_LIMIT = 300

fun unreachable() {
    createMessage({ bounce: false, value: 0, dest: contract.getAddress(), body: NeverSent {} });
    throw 999;
}

fun onInternalMessage(in: InMessage) {
    val storage = Storage.fromCell(contract.getData(), { throwIfOpcodeDoesNotMatch: 310 });
    assert (storage.balances.mustGet(1) < storage.balances.mustGet(2, 320)) throw ERR_LIMIT;
    assert (storage.role == Role.Admin) throw Role.Guest;
    assert (storage.owner != null) throw ERR_LIMIT + 1;
    createMessage({ bounce: false, value: 0, dest: in.senderAddress, body: Reply {}.toCell() }).send(0);
    createExternalLogMessage({ dest: createAddressNone(), body: Event {} }).send(0);
}

fun onExternalMessage(body: slice) {}

/// Finds a point.
/// @param index where to look
get fun find(index: int = 5): (Point?, Kept | int) {
    return (Point { x: index }, index);
}
