contract Shop {
    storge: int8
    author: Me
    version: "1"
    version: "2"
}

// @compilation_should_fail
// @error 2: did you mean `storage`?
// @error 3: expected a string
// @error 5: the property `version` is given twice
