//! One mistake gives one error, and hides no other.

use tolk_compiler::{Diagnostic, Input, Options, compile};

/// Statements, each with one mistake.
const STATEMENTS: [&str; 16] = [
    "var x = ;",
    "var x = (1 + 2;",
    "var x = 1 + 2);",
    "f(1 2);",
    "let x = 1;",
    "if a > 0 { a = 1; } else { a = 2; }",
    "if (a > 0 { a = 1; }",
    "while (a > ) { a -= 1; }",
    "for (i = 0; i < 5; i += 1) { a += i; }",
    "var p = Point { x: 1, y: };",
    "var p = Point { x: 1; y: 2 };",
    "match (a) { 1 => { a = ; } 2 => {} }",
    "match (a) { 1 -> 2, 3 => 4 }",
    "try { a = 1; } except { a = 2; }",
    "var s = \"open;",
    "a = 1 § 2;",
];

/// Declarations, each with one mistake.
const DECLARATIONS: [&str; 9] = [
    "fun f(a int) { return a; }",
    "fun f(a: int { return a; }",
    "fun () {}",
    "struct S { a: int; b; c: int }",
    "struct { a: int }",
    "enum E { A = , B }",
    "type A = ;",
    "@method_id(1 2) fun f() {}",
    "fun f() {} }",
];

fn error_lines(source: String) -> Vec<usize> {
    let report = compile(&Input::inline("main.tolk", source), &Options::new()).unwrap_err();
    let line = |error: &Diagnostic| report.sources().position(error.span).line;
    report.diagnostics().iter().map(line).collect()
}

#[test]
fn after_a_broken_statement() {
    for broken in STATEMENTS {
        let source =
            format!("fun main(a: int) {{\n    {broken}\n    a += 1;\n    a += ;\n}}\nconst = 1");
        assert_eq!(error_lines(source), [2, 4, 6], "{broken}");
    }
}

#[test]
fn after_a_broken_declaration() {
    for broken in DECLARATIONS {
        let source = format!("{broken}\nconst A = 1\nfun main() {{ return + }}");
        assert_eq!(error_lines(source), [1, 3], "{broken}");
    }
}

#[test]
fn after_a_missing_brace() {
    let source =
        "fun f(a: int) {\n    if (a > 0) {\n        while (a > 0) {\n\n@pure\nfun g() { + }";
    assert_eq!(error_lines(source.into()), [5, 6]);
}
