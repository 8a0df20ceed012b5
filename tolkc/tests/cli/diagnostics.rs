//! The hints, warnings and refusals that no file under `tests/cases/invalid` reaches.

use tolk_compiler::{Input, Options, compile};

/// All that the compiler says of a source, and whether it accepts it.
fn verdict(source: &str, options: Options) -> (bool, String) {
    let input = Input::inline("main.tolk", source);
    match compile(&input, &options.allow_no_entrypoint(true)) {
        Ok(compiled) => (true, compiled.report().to_string()),
        Err(report) => (false, report.to_string()),
    }
}

#[track_caller]
fn assert_says(is_accepted: bool, cases: &[(&str, &str)]) {
    for (source, text) in cases {
        let (accepted, said) = verdict(source, Options::new());
        assert!(
            accepted == is_accepted && said.contains(text),
            "{source}\n{said}"
        );
    }
}

#[test]
fn habits_from_other_languages_get_a_hint() {
    assert_says(
        false,
        &[
            ("fun f() {\u{a0}}", "it is invisible"),
            (
                "fun f(a: int) { return a === 1 }",
                "the comparisons are `==` and `!=`",
            ),
            ("fun f() { return 0..5 }", "Tolk has no ranges"),
            ("/* a /* b */ */ fun f() {}", "block comments do not nest"),
            (
                "fun f() { var m: map<int8, int8>= []; }",
                "put a space between",
            ),
            ("fun f() { do {} until (true); }", "while (!condition)"),
            ("fun f(a: int) { switch (a) {} }", "write `match (value)"),
            (
                "fun f(a: int) { var (a redef, b) = (1, 2); }",
                "`redef` is gone",
            ),
            ("fun f() inline {}", "an annotation before the function"),
            ("global int a", "the type follows the name"),
            ("var a = 1", "declare a `const` or `global`"),
        ],
    );
}

#[test]
fn what_cannot_be_compiled_is_explained() {
    let reflect = "import \"@stdlib/reflection\"";
    let custom = "struct (0x1) S {} fun S.packToBuilder(self, mutate b: builder) {}";
    let globals: String = (0..255)
        .map(|n| format!("global g{n}: int fun f{n}() {{ g{n} = 1 }}\n"))
        .collect();
    assert_says(
        false,
        &[
            (
                &format!("const C = \"{}\".hexToSlice()", "AB".repeat(128)),
                "at most 1023 bits",
            ),
            ("fun f(a: int) { a = true }", "expected `int` for `a`"),
            ("global g: int fun f() { g = true }", "the left side of `=`"),
            ("fun f(a: int = true) {}", "expected `int`"),
            (
                &format!("{reflect} fun f() {{ reflect.estimateSerializationOf<int>() }}"),
                "has no size in a cell",
            ),
            (
                &format!("{reflect} {custom} fun f() {{ reflect.serializationPrefixOf<S>() }}"),
                "its prefix is not known",
            ),
            (
                "fun f() { __expect_inline(true) } fun g() { return f }",
                "it is used as a value",
            ),
            (&globals, "at most 254 global variables"),
        ],
    );
}

#[test]
fn asm_that_depends_on_the_layout_gets_a_warning() {
    let source = |instruction: &str, body: &str| {
        format!(
            "fun leave(c: bool): void asm \"{instruction}\"\nfun main(a: int, b: int) {{ {body} }}"
        )
    };
    let two_live = "repeat (3) { leave(a > 0); a += b } return a";
    let one_live = "repeat (3) { leave(a > 0); a += 1 } return a";
    assert_says(
        true,
        &[
            (&source("IFRET", two_live), "while 2 values are live"),
            (&source("IFRETALT", one_live), "which no `asm` sets"),
        ],
    );
    let silent = (true, String::new());
    assert_eq!(verdict(&source("IFRET", one_live), Options::new()), silent);
}

#[test]
fn idle_code_gets_a_warning() {
    assert_says(
        true,
        &[
            (
                "fun f(a: int) { return a == null }",
                "this test is always false",
            ),
            (
                "fun f() { return 1; return 2 }",
                "this code is never reached",
            ),
            (
                "fun twice(a: int): int builtin",
                "this declaration has no effect",
            ),
            (
                "type M = InMessage fun onInternalMessage(in: M) {}",
                "plain values on the stack",
            ),
        ],
    );
}

#[test]
fn a_wrong_path_mapping_is_named() {
    for (alias, folder, fault) in [
        ("@a/b", "x", "an alias is one word"),
        ("@stdlib", "x", "belongs to the standard library"),
        ("@other", "", "it names no folder"),
        ("lib", "x", "it is given twice"),
    ] {
        let options = Options::new()
            .path_mapping("@lib", "x")
            .path_mapping(alias, folder);
        let (accepted, said) = verdict("", options);
        assert!(!accepted && said.contains(fault), "{said}");
    }
}
