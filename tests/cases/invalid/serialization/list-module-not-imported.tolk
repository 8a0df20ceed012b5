fun main(list: lisp_list<int8>) { return list.toCell(); }

// @compilation_should_fail
// @error 1: import "@stdlib/lisp-lists"
