fun main(blocks: array<bits1022>) { return blocks.toCell(); }

// @compilation_should_fail
// @error 1: `bits1022` does not fit in a cell
