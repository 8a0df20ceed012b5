import "shared/common"

contract Offspring { storage: Storage }

struct Storage { parent: address }

struct Left {}
struct Right {}

fun onInternalMessage() {}

// Its result takes the first type id, so those of `Move` differ from the parent's.
get fun side(): Left | Right { return Right {} }

get fun step(): Move { return Up { by: 2 } }
