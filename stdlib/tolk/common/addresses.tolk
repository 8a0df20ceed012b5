// Addresses: taking them apart, and deriving them from a contract's code and data.

/// A constant address, from its raw or its user-friendly form.
@pure
fun address(stdAddress: string): address
    builtin

/// The standard internal address with these parts. Throws 5 if one does not fit.
fun address.fromWorkchainAndHash(workchain: int8, hash: uint256): address
    asm(hash workchain) "NEWC" "b{100} STSLICECONST" "8 STI" "256 STU" "BTOS"

/// The address that a builder holds, unchecked.
@pure
@deprecated("keep addresses as `address`, not as `builder`")
fun address.fromValidBuilder(b: builder): address
    asm "BTOS"

/// The workchain and the account's hash.
@pure
fun address.getWorkchainAndHash(self): (int8, uint256)
    asm "REWRITESTDADDR"

/// The workchain.
@pure
fun address.getWorkchain(self): int8 {
    return self.getWorkchainAndHash().0;
}

/// Whether two addresses are the same.
@pure
@deprecated("compare addresses with `==`")
fun address.bitsEqual(self, b: address): bool
    asm "SDEQ"

/// The value "no address".
@pure
fun createAddressNone(): any_address
    asm "b{00} PUSHSLICE"

/// Whether this is "no address".
@pure
fun any_address.isNone(self): bool
    asm "b{00} SDBEGINSQ" "NIP"

/// Whether this is a standard internal address.
@pure
fun any_address.isInternal(self): bool
    asm "b{10} SDBEGINSQ" "NIP"

/// Whether this is an external address.
@pure
fun any_address.isExternal(self): bool
    asm "b{01} SDBEGINSQ" "NIP"

/// The workchain and the account's hash. Throws 9 unless the address is internal.
@pure
fun any_address.getWorkchainAndHash(self): (int8, uint256)
    asm "REWRITESTDADDR"

/// The workchain. Throws 9 unless the address is internal.
@pure
fun any_address.getWorkchain(self): int8 {
    return self.getWorkchainAndHash().0;
}

/// The same address as an `address`. Throws 9 unless it is internal.
@pure
fun any_address.castToInternal(self): address
    asm "DUP" "b{10} SDBEGINS" "DROP"

/// The code and the data that a contract starts with.
struct ContractState {
    code: cell
    data: cell
}

/// All that a deployment can specify. The hash of this is the contract's address.
struct StateInit {
    fixedPrefixLength: uint5?
    special: (bool, bool)?
    code: cell?
    data: cell?
    library: cell?
}

/// The hash of a `StateInit` that has only code and data.
@pure
fun StateInit.calcHashCodeData(code: cell, data: cell): uint256 {
    return beginCell().storeUint(0b00110, 5).storeRef(code).storeRef(data).hash();
}

/// The hash of a `StateInit` that has a fixed prefix length, code and data.
@pure
fun StateInit.calcHashPrefixCodeData(fixedPrefixLength: uint5, code: cell, data: cell): uint256 {
    return beginCell()
        .storeUint(1, 1)
        .storeUint(fixedPrefixLength, 5)
        .storeUint(0b0110, 4)
        .storeRef(code)
        .storeRef(data)
        .hash();
}

/// Puts an address in the shard of `closeTo`, by taking the first bits of its hash from there.
struct AddressShardingOptions {
    fixedPrefixLength: uint5
    closeTo: address
}

/// As `calculateSameAddressInAnotherShard`, but left in a builder.
@pure
@deprecated("call `calculateSameAddressInAnotherShard`")
fun address.buildSameAddressInAnotherShard(self, options: AddressShardingOptions): builder {
    val shard = (options.closeTo as slice).getFirstBits(options.fixedPrefixLength + 11);
    val account = (self as slice).getLastBits(256 - options.fixedPrefixLength);
    return beginCell().storeSlice(shard).storeSlice(account);
}

/// This address, with its workchain and the first bits of its hash taken from `options.closeTo`.
@pure
fun address.calculateSameAddressInAnotherShard(self, options: AddressShardingOptions): address {
    return self.buildSameAddressInAnotherShard(options).toSlice() as address;
}

/// A contract named by its initial state. A message sent here carries that state, and so deploys it.
struct AutoDeployAddress {
    workchain: int8 = BASECHAIN
    /// The code and the data, or a ready `StateInit` cell.
    stateInit: ContractState | cell
    toShard: AddressShardingOptions? = null
}

/// As `calculateAddress`, but left in a builder.
@pure
@deprecated("call `calculateAddress`")
fun AutoDeployAddress.buildAddress(self): builder
    builtin

/// The address that the contract has, or will have.
@pure
fun AutoDeployAddress.calculateAddress(self): address {
    return self.buildAddress().toSlice() as address;
}

/// Whether `addr` is this contract's, in whichever shard.
@pure
@deprecated("compare with `calculateAddress()`")
fun AutoDeployAddress.addressMatches(self, addr: address): bool
    builtin
