import "types"

contract Plain { storage: Score }
