// A field of each kind that has a form in cells and in JSON.

enum Role { Guest, Admin = 5 }

struct (0x01) Circle { radius: uint8 }
struct (0x02) Square { side: int64 }

struct Scalars {
    small: int7
    wide: uint256
    price: coins
    variable: varint16
    flag: bool
    role: Role
    tag: bits12
}

struct Collections {
    owners: map<address, uint32>
    numbers: array<int16>
    pair: (uint4, bool)
    raw: cell?
}

struct (0x76616c73) Values {
    scalars: Cell<Scalars>
    collections: Cell<Collections>
    name: string
    owner: address
    nobody: address?
    outside: any_address
    shape: Circle | Square
    either: int8 | bool | null
    rest: RemainingBitsAndRefs
}
