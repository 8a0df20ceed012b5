@inlin fun a() {}
@pure(true) fun b() {}
@pure struct C {}
@method_id("d") fun d() {}
@method_id(300000) fun e() {}
@method_id(70) get fun f() {}
@method_id(71) fun int.g() {}
@noinline fun h(): void asm "NOP"
@on_bounced_policy("manual") fun i() {}
@overflow1023_policy("allow") struct J {}
@custom() fun k() {}

// @compilation_should_fail
// @error 1: did you mean `@inline`?
// @error 2: takes no arguments
// @error 3: does not apply to a struct
// @error 4: one number literal
// @error 5: lies in 0..262143
// @error 6: a getter or an entry point
// @error 7: a method, or a generic
// @error 8: always inlined
// @error 9: any but `onInternalMessage`
// @error 10: the only policy is
// @error 11: expected an argument
