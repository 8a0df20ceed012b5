//! What a `.tolk` case cannot say: warnings, and that an error brings no others with it.

use crate::{Goal, Input, Options, compile};

fn messages(source: &str) -> Vec<String> {
    let options = Options::new().goal(Goal::Interface);
    let diagnostics = match compile(&Input::inline("case.tolk", source), &options) {
        Ok(compiled) => compiled.report().diagnostics().to_vec(),
        Err(report) => report.diagnostics().to_vec(),
    };
    diagnostics.into_iter().map(|it| it.message).collect()
}

#[test]
fn warns_once_of_code_that_is_never_reached() {
    let source = "fun f(n: int) { throw 1; n += 1; n += 2; }";
    assert_eq!(messages(source), ["this code is never reached"]);
}

#[test]
fn warns_of_a_test_that_the_types_decide() {
    let expected = "this test is always true: here the value is `int`, which is never `null`";
    assert_eq!(messages("fun f(n: int) { return n != null }"), [expected]);
}

#[test]
fn does_not_warn_of_one_instantiation_or_one_iteration() {
    let source = "
        fun isNull<T>(value: T) { return value == null }
        fun f(n: int) {
            var last: int? = null;
            repeat (n) { if (last != null) { return isNull(last) } last = n; }
            return false;
        }";
    assert_eq!(messages(source), [""; 0]);
}

#[test]
fn warns_of_a_builtin_that_the_user_declares() {
    let expected = "this declaration has no effect: only the compiler adds `builtin` functions";
    assert_eq!(messages("fun magic(): int builtin"), [expected]);
}

#[test]
fn an_unknown_name_is_reported_once_however_it_is_used() {
    let source = "
        struct Pair<T> { a: T, b: int }
        fun id<T>(value: T) { return value }
        fun f() {
            val (x, y) = missing;
            val pair = Pair { a: id(x).field, b: y.method({}, fun(z) {}) + 1 };
            if (x) { return [pair.a, 1] }
            return match (y) { int => y as slice, null => x ?? 0 };
        }";
    assert_eq!(messages(source), ["cannot find `missing`"]);
}

#[test]
fn a_missing_arm_does_not_narrow_the_subject() {
    let source = "fun f(n: int?) { match (n) { int => {} } match (n) { int => {} null => {} } }";
    assert_eq!(messages(source), ["this `match` has no arm for `null`"]);
}

#[test]
fn generics_that_multiply_meet_a_limit() {
    let level = |n: usize| {
        let next = n + 1;
        format!("fun f{n}<T>(): void {{ f{next}<(T, int)>(); f{next}<(T, bool)>(); }}\n")
    };
    let levels: String = (0..40).map(level).collect();
    let found = messages(&(levels + "fun f40<T>() {} fun f() { f0<int>() }"));
    assert_eq!(found.len(), 1);
    assert!(found[0].starts_with("the program expands to more instantiations than the limit"));
}
