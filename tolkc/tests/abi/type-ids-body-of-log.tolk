// A body that goes into a reference is packed before the header, so its unions get their ids first.
struct Left {}
struct Right {}
struct Middle {}
struct Large { side: Left | Middle | Right, first: uint256, second: uint256 }

get fun post(body: Large) {
    createExternalLogMessage({ dest: createAddressNone(), body }).send(0);
}

fun onInternalMessage() {}
