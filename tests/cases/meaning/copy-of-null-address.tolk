// Storing a null as a slice throws 7, also where the fields around it are stored as they were loaded.
fun main(s: slice) {
    val to = s.loadAddressOpt();
    val tag = s.loadUint(6);
    s.assertEnd();
    return beginCell().storeSlice(to! as slice).storeUint(tag, 6).bitsCount();
}

/**
@testcase | 0 | x{05} | exit code 7
*/
