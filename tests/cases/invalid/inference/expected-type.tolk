fun main(narrow: int8) {
    __expect_type(narrow + 1, "int8");
    __expect_type(narrow, narrow);
}

// @compilation_should_fail
// @error 2: `__expect_type` expected `int8`, found `int`
// @error 3: takes the type as a string literal
