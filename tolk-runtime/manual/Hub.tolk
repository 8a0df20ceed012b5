import "@manual/common"
import "@gen/Spoke.code"

contract Hub { storage: Storage }

struct Storage { spokes: uint32 }

fun onInternalMessage() {}

get fun spokeCode(): cell { return spokeCompiledCode() }
