struct (0x00000001) Ping { id: uint32 }

enum Errors { NotOwner = 401 }
