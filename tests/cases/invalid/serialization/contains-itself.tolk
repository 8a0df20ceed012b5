struct Tree { children: array<Tree> }

fun main(t: Tree) { return t.toCell(); }

// @compilation_should_fail
// @error 3: `Tree` contains itself
