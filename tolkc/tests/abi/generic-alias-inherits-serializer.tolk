// An alias has the serializers of the nearest type that declares any.
type Small = int
type Level = Small
type Top = Level
type Same<T> = T

fun Small.packToBuilder(self, mutate b: builder) {}
fun Level.unpackFromSlice(mutate s: slice): Level { return 1; }

get fun levels(top: Top, same: Same<Small>) {}

fun onInternalMessage() {}
