const `` = 1
const `open = 1
const größe = 1
const type = 1
const A = 1 \ 2
const B = 2 − 1

// @compilation_should_fail
// @error 1: cannot be empty
// @error 2: not closed on its line
// @error 3: only ASCII letters
// @error 4: choose another name
// @error 5: unexpected character `\`
// @error 6: the minus sign is `-`
