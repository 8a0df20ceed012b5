struct Score { points: uint8 }

struct Pair { both: (int8 | int16, int32 | int64) }
