struct Storage { total: int }

contract Vault {
    storage: Storage
}

fun main() {}

// @compilation_should_fail
// @error 4: `Storage` cannot be a contract's storage
