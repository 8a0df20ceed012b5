const ESCAPE = "tab\q"
const OPEN = "no end
const QUOTE = 'a'
const CURLY = “a”

// @compilation_should_fail
// @error 1: unknown escape `\q`
// @error 2: never closed
// @error 3: double quotes
// @error 4: plain double quotes
