import "nowhere"
import "folder/"
import "@stdlib/string"
import "@shared/errors"
import "@gen/Wallet.code"

// @compilation_should_fail
// @error 1: there is no such file
// @error 2: not a folder
// @error 3: did you mean `strings`?
// @error 4: no path mapping is given for `@shared`
// @error 5: no contract `Wallet` to embed
