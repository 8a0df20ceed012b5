import "@shared/common"
import "@gen/Child.code"

struct Storage { children: uint8 }

fun onInternalMessage() {}

get fun step(): Move { return Up { by: 1 } }

get fun childCode(): cell { return childCompiledCode() }
