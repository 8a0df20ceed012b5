//! Each limit, just within it and just past it, under caps on memory and processor time.

use std::process::Command;

use crate::folder::{Folder, Run, TOLKC};

const MIB: usize = 1 << 20;

/// Past 2 GiB of address space or a minute of processor time, the system ends the compiler.
fn capped(folder: &Folder) -> Run {
    let script = r#"ulimit -v 2097152 2>/dev/null; ulimit -t 60; exec "$0" main.tolk"#;
    folder.run(Command::new("sh").args(["-c", script, TOLKC]))
}

#[track_caller]
fn compiles(source: String) {
    assert_eq!(capped(&Folder::with_main(source)).hash().len(), 64);
}

#[track_caller]
fn refused(source: String, reason: &str) {
    capped(&Folder::with_main(source)).assert_refused(reason);
}

fn in_main(body: String) -> String {
    format!("fun main(a: int, c: bool, n: int?) {{ {body} }}")
}

fn nest(open: &str, core: &str, close: &str, depth: usize) -> String {
    open.repeat(depth) + core + &close.repeat(depth)
}

fn numbered(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(line).collect()
}

fn padded(text: &str, size: usize) -> String {
    format!("{text}//{}", "x".repeat(size - text.len() - 2))
}

#[test]
fn size_of_a_file() {
    compiles(padded("fun main() {}", 4 * MIB));
    refused(padded("fun main() {}", 4 * MIB + 1), "limit of 4 MiB");
}

#[test]
fn size_of_all_files() {
    let main = r#"import "a" import "b" import "c" import "d" fun main() {}"#;
    let folder = Folder::with_main(main);
    for name in ["a.tolk", "b.tolk", "c.tolk"] {
        folder.write(name, padded("", 4 * MIB));
    }
    folder.write("d.tolk", padded("", 4 * MIB - main.len()));
    assert_eq!(capped(&folder).status, Some(0));
    folder.write("d.tolk", padded("", 4 * MIB - main.len() + 1));
    capped(&folder).assert_refused("limit of 16 MiB");
}

#[test]
fn nesting() {
    type Shape = fn(usize) -> String;
    let shapes: [(Shape, &str); 6] = [
        (
            |depth| format!("return {}", nest("(a + ", "a", ")", depth)),
            "expressions",
        ),
        (
            |depth| format!("return {}", nest("abs(", "a", ")", depth)),
            "expressions",
        ),
        (
            |depth| format!("return {}", nest("~", "a", "", depth)),
            "expressions",
        ),
        (
            |depth| nest("if (a > 0) { a -= 3; ", "", "}", depth) + "return a",
            "blocks",
        ),
        (
            |depth| nest("while (a > 0) { a -= 3; ", "", "}", depth) + "return a",
            "blocks",
        ),
        (
            |depth| format!("var x: {} = []", nest("array<", "int", "> ", depth)),
            "types",
        ),
    ];
    for (shape, what) in shapes {
        compiles(in_main(shape(256)));
        let reason = format!("{what} nest deeper than the limit of 256");
        refused(in_main(shape(257)), &reason);
        refused(in_main(shape(20_000)), &reason);
    }
}

#[test]
fn flat_chains_of_operators() {
    compiles(in_main(format!("return a{}", " + a".repeat(10_000))));
    compiles(in_main(format!("return c{}", " && c".repeat(10_000))));
    compiles(format!(
        "const N = 1{} fun main() {{ return N }}",
        " + 1".repeat(10_000)
    ));
    refused(
        in_main(format!("return a{}", "+a".repeat(65_537))),
        "limit of 65536 links",
    );
}

#[test]
fn flat_chains_of_calls() {
    let step = "fun int.step(mutate self): self { self += 3; return self }";
    compiles(in_main(format!("return a{}", ".step()".repeat(10_000))) + step);
}

#[test]
fn flat_chains_of_branches() {
    let branches = numbered(10_000, |i| {
        format!("if (a == {i}) {{ return {} }} else ", i * 7 % 11)
    });
    compiles(in_main(branches + "{ return -1 }"));
}

#[test]
fn ten_thousand_functions() {
    let functions = numbered(10_000, |i| {
        format!("fun f{i}(a: int) {{ return f{}(a) + 1 }}\n", i + 1)
    });
    compiles(functions + "fun f10000(a: int) { return a } fun main(a: int) { return f0(a) }");
}

#[test]
fn a_long_chain_of_imports() {
    let folder = Folder::with_main(r#"import "m0" fun main() {}"#);
    for i in 0..2_000 {
        folder.write(
            &format!("m{i}.tolk"),
            format!(r#"import "m{}""#, (i + 1) % 2_000),
        );
    }
    assert_eq!(capped(&folder).status, Some(0));
}

#[test]
fn depth_of_instantiation() {
    let chain = |depth: usize| {
        numbered(depth - 1, |i| {
            format!("fun f{i}<X>(x: X) {{ return f{}(x) }}\n", i + 1)
        }) + &format!(
            "fun f{}<X>(x: X) {{ return x }} fun main() {{ return f0(1) }}",
            depth - 1
        )
    };
    compiles(chain(64));
    refused(chain(65), "64");
}

#[test]
fn runaway_generics() {
    for source in [
        "fun grow<X>(x: X): int { return grow([x]) } fun main() { return grow(1) }",
        "fun grow<X>(x: X): int { return grow([x]) + grow((x, 1)) } fun main() { return grow(1) }",
        "fun grow<X>(x: X): int { return grow((x, x)) } fun main() { return grow(1) }",
        "struct Deep<X> { next: Cell<Deep<Deep<X>>> } fun main(deep: Deep<int8>) {}",
        "struct Fork<X> { a: Cell<Fork<[X]>>, b: Cell<Fork<(X, X)>> } fun main(fork: Fork<int8>) {}",
    ] {
        refused(source.into(), "limit");
    }
}

#[test]
fn constants_in_a_cycle() {
    let constants = numbered(5_000, |i| {
        format!("const C{i} = C{} + 1\n", (i + 1) % 5_000)
    });
    refused(constants + "fun main() {}", "itself");
}

#[test]
fn types_and_values_of_exponential_size() {
    let doubling = |first: &str, step: &str, user: &str| {
        let line = |i: usize| {
            step.replace("NEXT", &format!("X{}", i + 1))
                .replace("THIS", &format!("X{i}"))
        };
        format!("{first}\n{}{user}", numbered(60, line))
    };
    let take = "fun main(x: X60) { return x }";
    for source in [
        doubling("type X0 = int8", "type NEXT = (THIS, THIS)\n", take),
        doubling("type X0 = int8", "struct NEXT { a: THIS, b: THIS }\n", take),
        doubling("struct X0 {}", "struct NEXT { a: THIS, b: THIS }\n", take),
        doubling(
            "const X0 = 1",
            "const NEXT = (THIS, THIS)\n",
            "fun main() { return X60 }",
        ),
    ] {
        refused(source, ": error: ");
    }
}

#[test]
fn length_of_a_string() {
    let returning = |bytes| in_main(format!(r#"return "{}";"#, "x".repeat(bytes)));
    compiles(returning(127 * 1000));
    refused(returning(127 * 1024 + 1), "at most 130048 bytes");
}

#[test]
fn width_of_a_value() {
    let doubled = |level: usize| format!("struct S{} {{ a: S{level}, b: S{level} }}\n", level + 1);
    let main = "struct S0 { n: int8 } fun main() { var wide: S13? = null; return wide; }";
    refused(numbered(13, doubled) + main, "limit of 4096");
}

#[test]
fn a_flood_of_errors() {
    for junk in ["\\", "fun ", "}", "\"\n", "é "] {
        let run = capped(&Folder::with_main(junk.repeat(MIB / junk.len())));
        run.assert_refused(": error: ");
        assert!(run.stderr.matches(": error: ").count() <= 201);
    }
}
