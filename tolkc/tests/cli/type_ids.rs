//! The order of union type ids. Each expected order is the one in the official compiler's ABI.

use tolk_compiler::{Input, Options, compile};

const FIRST_COUNTED: u64 = 129;

/// Structs `A` to `H`, each of another width, and `P` and `Q`, which have prefixes.
fn variants() -> String {
    let plain = ('A'..='H')
        .zip(8..)
        .map(|(name, bits)| format!("struct {name} {{ x: int{bits} = 1 }}\n"));
    plain.collect::<String>() + "struct (0x1) P { u: A | B } struct (0x2) Q { x: int8 }\n"
}

/// The variants to which `source` gives an id, in the order of their ids.
fn order(source: &str) -> String {
    // This getter is described last, so `End` gets the first id that is left.
    let probe = "struct End {} get fun probe(x: End | A | B | C | D | E | F | G | H | P | Q) {}";
    let source = format!(
        "{}{source}\n{probe}\nfun onInternalMessage() {{}}",
        variants()
    );
    let compiled = compile(&Input::inline("main.tolk", source), &Options::new());
    let abi = compiled
        .unwrap_or_else(|report| panic!("{report}"))
        .interface()
        .abi();
    let entry = |index: &serde_json::Value| &abi["unique_types"][index.as_u64().unwrap() as usize];
    let probe = abi["get_methods"].as_array().unwrap().last().unwrap();
    let variants = entry(&probe["parameters"][0]["ty_idx"])["variants"]
        .as_array()
        .unwrap();
    let names = (FIRST_COUNTED..variants[0]["stack_type_id"].as_u64().unwrap()).map(|id| {
        let variant = variants.iter().find(|it| it["stack_type_id"] == id);
        variant.map_or("_", |it| {
            entry(&it["variant_ty_idx"])["struct_name"]
                .as_str()
                .unwrap()
        })
    });
    names.collect::<Vec<_>>().join(" ")
}

#[test]
fn code_comes_before_descriptions() {
    let source = "get fun f(x: A | B) {} fun uncalled(): C | D { return D {} }";
    assert_eq!(order(source), "D A B");
    let source = "fun f(x: A | B | C) { return match (x) { C => 1, A => 2, B => 3 } }";
    assert_eq!(order(source), "C A");
    let source = "contract X { storage: Cell<C | D> } get fun f(x: E | F) { val y: A | B = B {}; }";
    assert_eq!(order(source), "B C D E F A");
    let source = "get fun f() { if (false) { val x: A | B = A {}; } while (false) { val y: C | D =
        D {}; } }";
    assert_eq!(order(source), "D C");
}

#[test]
fn expanded_functions_count_at_their_calls() {
    let source = "fun inner(): A | B { return A {} } fun outer(): C | D { return C {} } fun f() {
        outer(); inner(); }";
    assert_eq!(order(source), "C A");
    let source = "@noinline fun g<T>(x: T): T | H { return x } fun f() { g(A {}); val y: C | D = C
        {}; }";
    assert_eq!(order(source), "C A");
    let source = "fun f() { val g = fun(): A | B { return A {} }; val y: C | D = C {}; }";
    assert_eq!(order(source), "C A");
    let source = "@noinline fun g<T>(x: T): T | H { return x } fun f() { return fun() { g(A {});
        val y: C | D = C {}; } }";
    assert_eq!(order(source), "C A");
}

#[test]
fn fields_keep_their_written_order_only_if_one_has_an_effect() {
    let source = "struct S { a: A | B; b: C | D; n: int } fun f(n: int) { S { b: C {}, a: A {}, n
        }; }";
    assert_eq!(order(source), "A C");
    let source = "struct S { a: A | B; b: C | D; n: int } fun f(s: slice) { S { b: C {}, a: A {},
        n: s.loadInt(8) }; }";
    assert_eq!(order(source), "C A");
    let source = "struct S { a: A | B; b: C | D; n: int } fun f(n: int) { S { b: C {}, a: A {}, n:
        match (n) { 1 => 2, else => 3 } }; }";
    assert_eq!(order(source), "C A");
}

#[test]
fn serializers_number_what_they_make_or_test() {
    let source = "fun f(s: slice) { s.loadAny<A | B>(); s.loadAny<C | D | E>(); s.loadAny<F?>(); }";
    assert_eq!(order(source), "B A C D E");
    let source = "fun f(x: A | B, y: C | D | E) { x.toCell(); y.toCell(); }";
    assert_eq!(order(source), "B C D");
    let source = "fun f(s: slice) { s.skipAny<C | D>(); s.skipAny<P | Q>(); }";
    assert_eq!(order(source), "B A P Q");
}

#[test]
fn lazy_reads_number_where_they_happen() {
    let source = "struct S { a: A | B; c: C | D | E; f: F | G } fun f(s: slice) { val v = lazy
        S.fromSlice(s); val w: H | A = H {}; return v.f; }";
    assert_eq!(order(source), "H C D E G F");
    let source = "struct S { a: A | B; n: int8; c: C | D } fun f(s: slice) { var v = lazy
        S.fromSlice(s); v.n = 1; return v.toCell(); }";
    assert_eq!(order(source), "B A");
    let source = "type Two = A | B fun f(s: slice) { val v = lazy Two.fromSlice(s); match (v) { A
        => { C {} as C | D; } B => { E {} as E | F; } } }";
    assert_eq!(order(source), "E C");
}

#[test]
fn reflection_comes_first() {
    let source = "import \"@stdlib/reflection\" fun f(): E | F { return E {} } fun g() { if
        (false) { reflect.typeUniqueIdxOf<A | B>(); } }";
    assert_eq!(order(source), "A B E");
}

#[test]
fn a_global_is_described_where_it_is_written() {
    let source = "global read: Cell<A | B> global written: Cell<C | D>? get fun f() { read.hash();
        written = null; }";
    assert_eq!(order(source), "C D");
}

#[test]
fn only_some_library_functions_are_described() {
    let source = "get fun f(u: unknown) { debug.print(u as A | B); (u as array<C | D>).first(); (u
        as map<int8, E | F>).exists(1); }";
    assert_eq!(order(source), "E F");
}
