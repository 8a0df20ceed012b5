// A body shares the message's cell only if it is sure to fit, or if it is forced to.
struct Wrapped { inner: cell }

fun OutMessage.shape(self) {
    val (bits, refs) = self.messageCell.beginParse().remainingBitsAndRefsCount();
    return [bits, refs];
}

fun internal<T>(body: T) { return createMessage({ bounce: false, value: 0, dest: (0, 0), body }).shape(); }
fun log<T>(body: T) { return createExternalLogMessage({ dest: createAddressNone(), body }).shape(); }

@method_id(101)
fun bits() {
    return (internal<(uint250, uint250)>((0, 0)), internal<(uint250, uint251)>((0, 0)), log<(uint200, uint199)>((0, 0)), log<(uint200, uint200)>((0, 0)));
}

@method_id(102)
fun references() {
    val c = createEmptyCell();
    return (internal(c), internal(Wrapped { inner: c }), internal((c, c)), log(c), log((c, c, c)));
}

@method_id(103)
fun unknownSize() {
    val b = beginCell().storeUint(1, 8);
    return (internal(b), internal(b.toSlice()), internal(UnsafeBodyNoRef { forceInline: b }), log(UnsafeBodyNoRef { forceInline: b }));
}

@method_id(104)
fun forcedBodyOverflows() { return internal(UnsafeBodyNoRef<(uint256, uint256, uint256)> { forceInline: (0, 0, 0) }); }

@method_id(105)
fun numberedTopic(topic: uint248) { return createExternalLogMessage({ dest: ExtOutLogBucket { topic }, body: true }); }

@method_id(106)
fun topicOfBits(width: int) {
    val topic = beginCell().storeUint(7, width).toSlice() as bits248;
    return createExternalLogMessage({ dest: ExtOutLogBucket { topic }, body: true });
}

@method_id(107)
fun builtDestination() { return createExternalLogMessage({ dest: beginCell().storeUint(0b01, 2).storeUint(4, 9).storeUint(9, 4) }); }

fun main() {}

/**
@testcase | 101 | | [ 884 0 ] [ 384 1 ] [ 503 0 ] [ 104 1 ]
@testcase | 102 | | [ 384 1 ] [ 384 1 ] [ 384 1 ] [ 104 1 ] [ 104 3 ]
@testcase | 103 | | [ 384 1 ] [ 384 1 ] [ 392 0 ] [ 112 0 ]
@testcase | 104 | | exit code 8
@testcase | 105 | 7 | C{F57C9612C8AEA54D0DBD15D742E388DC903A32BCA13E6AD0B0A82C1D84AFA33B}
@testcase | 105 | -1 | exit code 5
@testcase | 106 | 248 | C{F57C9612C8AEA54D0DBD15D742E388DC903A32BCA13E6AD0B0A82C1D84AFA33B}
@testcase | 106 | 240 | exit code 9
@testcase | 107 | | C{E6EB3C22B9862EDD2289756A9A81C88D89409319061B5D5D9901D864B6B8726D}
*/
