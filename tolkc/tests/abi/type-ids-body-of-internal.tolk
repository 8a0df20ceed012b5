// A body that goes into a reference is packed before the header, so its unions get their ids first.
struct Left {}
struct Right {}
struct Middle {}
struct Large { side: Left | Middle | Right, first: uint256, second: uint256 }

get fun post(body: Large) {
    createMessage({ bounce: false, value: 1, dest: contract.getAddress(), body }).send(0);
}

fun onInternalMessage() {}
