// Each way to look up, add, replace and delete.
fun sample() {
    var m: map<int8, uint16> = [];
    return m.set(1, 10).set(-2, 20);
}

fun MapLookupResult<uint16>.orNull(self) { return self.isFound ? self.loadValue() : null; }

@method_id(101)
fun lookups(key: int) { return (sample().exists(key), sample().get(key).orNull()); }

@method_id(102)
fun mustGet(key: int) { return sample().mustGet(key); }

@method_id(103)
fun mustGetWithCode(code: int) { return sample().mustGet(2, code); }

@method_id(104)
fun mustGetWithLargeCode() { return sample().mustGet(2, 0xFFFF); }

@method_id(105)
fun conditionalUpdates(key: int) {
    var (replaced, added) = (sample(), sample());
    return (replaced.replaceIfExists(key, 7), replaced.get(key).orNull(), added.addIfNotExists(key, 7), added.mustGet(key));
}

@method_id(106)
fun updatesWithOldValue(key: int) {
    var (set, replaced, added) = (sample(), sample(), sample());
    return (
        set.setAndGetPrevious(key, 7).orNull(), set.mustGet(key),
        replaced.replaceAndGetPrevious(key, 7).orNull(), replaced.get(key).orNull(),
        added.addOrGetExisting(key, 7).orNull(), added.mustGet(key),
    );
}

@method_id(107)
fun deletions(key: int) {
    var (first, second) = (sample(), sample());
    return (first.delete(key), first.exists(key), second.deleteAndGetDeleted(key).orNull(), second.delete(-2), second.isEmpty());
}

@method_id(108)
fun outOfRange(key: int, value: int) {
    var m = sample();
    return m.set(key, value).toLowLevelDict();
}

@method_id(109)
fun valueMustFitExactly() {
    return createMapFromLowLevelDict<int8, uint8>(sample().toLowLevelDict()).mustGet(1);
}

fun main() {}

/**
@testcase | 101 | 1 | -1 10
@testcase | 101 | 2 | 0 (null)
@testcase | 101 | 1000 | 0 (null)
@testcase | 102 | -2 | 20
@testcase | 102 | 2 | exit code 9
@testcase | 103 | 300 | exit code 300
@testcase | 103 | 5000 | exit code 5000
@testcase | 104 | | exit code 65535
@testcase | 105 | 1 | -1 7 0 10
@testcase | 105 | 2 | 0 (null) -1 7
@testcase | 106 | 1 | 10 7 10 7 10 10
@testcase | 106 | 2 | (null) 7 (null) (null) (null) 7
@testcase | 107 | 1 | -1 0 10 -1 -1
@testcase | 107 | 2 | 0 0 (null) -1 0
@testcase | 108 | 128 1 | exit code 5
@testcase | 108 | 1 65536 | exit code 5
@testcase | 109 | | exit code 9
*/
