fun a(self) {}
fun int.b(self: int) {}
fun c(mutate x: int = 1) {}
fun int.d(): self {}
fun e() { return fun(mutate x: int) {} }
get fun f<X>() {}
get fun g(mutate x: int) {}
get fun onExternalMessage() {}

// @compilation_should_fail
// @error 1: only the first parameter of a method
// @error 2: takes no type
// @error 3: cannot have a default
// @error 4: only a method that takes `self`
// @error 5: a lambda cannot have `mutate`
// @error 6: the getter `f` cannot be generic
// @error 7: cannot have `mutate` parameters
// @error 8: cannot be a getter
