import "types"

contract Custom { storage: Score }

// It takes the name that the first union of `Pair.both` has in the other contract.
struct PairBoth { flag: bool }

fun Score.packToBuilder(self, mutate b: builder) { b.storeUint(self.points, 4); }

fun Score.unpackFromSlice(mutate s: slice): Score { return { points: s.loadUint(4) }; }
