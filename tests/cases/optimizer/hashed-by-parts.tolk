// A cell that is only hashed is not made, whatever the bits and depths around it.
@noinline
fun nested(depth: int): cell {
    var inner = beginCell().storeUint(depth, 8).endCell();
    repeat (depth) { inner = beginCell().storeRef(inner).endCell(); }
    return inner;
}

@noinline
fun seven() { return nested(7).depth(); }

fun holder() { return beginCell().storeRef(nested(3)).storeRef(nested(1)).endCell().beginParse(); }

@method_id(1001)
fun plainAddress() {
    val data = beginCell().storeUint(seven(), 11).endCell();
    return AutoDeployAddress { stateInit: { code: holder().loadRef(), data } }.calculateAddress();
}

@method_id(1002)
fun deeperData() {
    var cells = holder();
    val data = beginCell().storeRef(cells.loadRef()).endCell();
    return StateInit.calcHashPrefixCodeData(8, cells.loadRef(), data);
}

@method_id(1003)
fun wholeBytesAndNone() {
    val n = seven();
    val bytes = beginCell().storeUint(0xCAFE, 16).storeRef(beginCell().storeUint(n, 3).endCell());
    val none = beginCell().storeRef(beginCell().storeUint(n, 4).endCell()).storeRef(beginCell().storeUint(n, 5).endCell());
    return (bytes.hash(), none.endCell().hash());
}

@method_id(1004)
fun tooLongToWriteOut() {
    val n = seven();
    var b = beginCell().storeUint(1, 200);
    b.storeRef(beginCell().storeUint(n, 3).endCell()).storeRef(beginCell().storeUint(n, 4).endCell());
    return b.storeRef(beginCell().storeUint(n, 5).endCell()).hash();
}

fun main() {}

/**
@testcase | 1001 | | x{8003B2921F05A5A971F9BF31D3638C9189B00F007B6AC6223BC7431161DC7D05D29_}
@testcase | 1002 | | 35700112809988066607025172806741929747402073842351738121504482985547767774811
@testcase | 1003 | | 21808492596841555049055711562786619940003960562499988720941590024096388440582 115014745440101524447100867107442326814220126609641279179764939747475334285220
@testcase | 1004 | | 76919067263886127590625889051863617039227540330843880360427226931951255938676
*/
