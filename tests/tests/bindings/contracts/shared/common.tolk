const LIMIT = 10

struct (0x01) Up { by: uint8 }
struct (0x02) Down { by: uint8 }

type Move = Up | Down

struct Log { last: Move, note: int8 | bool }
