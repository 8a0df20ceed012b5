//! Programs that the official compiler refuses and release 0.1.0 accepted: they build, with a warning.

use tolk_compiler::{Input, Options, compile};

use crate::folder::{Folder, sources_in};

const LEAD_IN: &str = "the official compiler refuses this: ";

fn refusals(source: &str) -> Vec<String> {
    let options = Options::new().allow_no_entrypoint(true);
    let compiled = compile(&Input::inline("main.tolk", source), &options);
    let compiled = compiled.unwrap_or_else(|report| panic!("{source}\n{report}"));
    let messages = compiled.report().diagnostics().iter().map(|it| &it.message);
    messages
        .filter_map(|it| Some(it.strip_prefix(LEAD_IN)?.to_owned()))
        .collect()
}

/// Each file says what its warning is, in a line `@warning TEXT`.
#[test]
fn tolkc_warns_of_each_kind() {
    for source in sources_in("tolerated") {
        let text = std::fs::read_to_string(&source).unwrap();
        let expected = text
            .lines()
            .find_map(|line| line.strip_prefix("@warning "))
            .unwrap();
        let run = Folder::new().tolkc(&[source.to_str().unwrap()]);
        run.artifact();
        let warning = format!("warning: {LEAD_IN}{expected}");
        assert!(
            run.stderr.contains(&warning),
            "no `{warning}` in:\n{}",
            run.stderr
        );
    }
}

/// The official compiler refuses the first of each pair, and accepts the second.
#[test]
fn only_what_is_refused_gets_a_warning() {
    let lambda = |body| format!("fun f(n: int) {{ val g = fun() {{ {body} }}; }}");
    let private = |method| format!("struct Box<T> {{ private item: T }} {method}");
    let deduced = |call| format!("fun f<T>{call}");
    for (refused, accepted) in [
        (
            lambda("val n = n + 1;"),
            lambda("val m = n; { val n = 1; }"),
        ),
        (
            private("fun Box<int>.make() { return Box<bool> { item: true } }"),
            private(
                "fun Box<T>.peek(o: Box<bool>) { return o.item } fun g(o: Box<bool>) { Box<int>.peek(o) }",
            ),
        ),
        (
            deduced("(v: T | bool, t: T) {} fun g(n: int?) { f(n, n) }"),
            deduced("(t: T, v: T | bool) {} fun g(n: int?) { f(n, n) }"),
        ),
        (
            deduced("(v: T | bool) {} fun g(n: int | slice) { f(n) }"),
            deduced("(v: T?) {} fun g(n: int | slice) { f(n) }"),
        ),
    ] {
        assert!(!refusals(&refused).is_empty(), "{refused}");
        assert_eq!(refusals(&accepted), [""; 0], "{accepted}");
    }
    for (refused, accepted) in [
        (
            "struct Node { next: map<int8, Node>? }",
            "struct Node { next: array<Node>? }",
        ),
        (
            "struct Node { f: (array<Node>) -> int }",
            "type Nodes = array<Node> struct Node { f: (Nodes) -> int }",
        ),
        ("struct K {}", "struct U {}"),
        (
            "fun f(fail: () -> never): int { fail(); }",
            "fun fail(): never { throw 1 } fun f(): int { fail(); }",
        ),
        (
            "fun f(fail: () -> never, b: bool) { var x: int; if (b) { x = 1 } else { fail() } return x }",
            "fun f(fail: () -> never, x: int?) { return (x ?? fail()) + 1 }",
        ),
        (
            "fun f(n: int) { var ((a,), b) = (n, n); }",
            "fun f(n: int) { var (a) = (n,); }",
        ),
        (
            "fun main(in: InMessage) { val whole = in; }",
            "fun f(in: InMessage) { val whole = in; }",
        ),
        (
            "fun slice.tryStripPrefix(mutate self, a: int, b: int) { return true }",
            "fun slice.tryStripPrefix(mutate self, a: int, b: int): bool builtin",
        ),
        (
            "fun f(x: int | slice | null) { if (x! is int) { match (x!) { int => {} slice => {} } } }",
            "fun f(x: int | slice | null) { if (x! is int) { match (x!) { int => {} } } }",
        ),
    ] {
        assert!(!refusals(refused).is_empty(), "{refused}");
        assert_eq!(refusals(accepted), [""; 0], "{accepted}");
    }
}
