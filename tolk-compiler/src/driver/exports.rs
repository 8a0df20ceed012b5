//! Finds the functions that `tolk!` is asked to export, or says why one cannot be.
//!
//! They are built as methods of a second program, so the contract's own code knows nothing of them.

use crate::diagnostic::closest;
use crate::hir::{FuncId, Function, FunctionKind, Program};
use crate::interface::Exported;
use crate::lower;
use crate::project::Project;
use crate::source::{Sources, Span};
use crate::syntax::ast;
use crate::types::TyKind;

/// A Rust tuple has its traits for up to 12 items, and one is for the result.
const MAX_MUTATED: usize = 11;

/// For each of `names`, its function or the reason that completes "cannot export `name`: …".
pub(super) fn find(
    names: &[String],
    project: &Project,
    sources: &Sources,
    program: &Program,
) -> Vec<Result<Exported, String>> {
    let is_free = |id: &i32| program.functions.iter().all(|it| it.method_id != Some(*id));
    let free_ids = (1..).filter(is_free);
    let mut taken = Vec::new();
    let outcomes = names.iter().zip(free_ids).map(|(name, free_id)| {
        let name = compact(name);
        let is_named =
            |(_, it): &(FuncId, &Function)| is_own(it) && compact(&it.header.name) == name;
        let Some((id, function)) = program.all_functions().find(is_named) else {
            return Err(why_missing(&name, project, sources, program));
        };
        if taken.contains(&id) {
            return Err("it is named twice".to_owned());
        }
        taken.push(id);
        check(function, program)?;
        Ok(Exported {
            function: id,
            method_id: declared_id(function).unwrap_or(free_id),
            leaves_result: lower::leaves_result(function),
        })
    });
    outcomes.collect()
}

/// The methods of the second program; none if a name was refused. An `asm` body may call any
/// function by its `@method_id`, so those come along.
pub(super) fn methods(found: &[Result<Exported, String>], program: &Program) -> Vec<(FuncId, i32)> {
    if found.is_empty() || found.iter().any(Result::is_err) {
        return Vec::new();
    }
    let exported = found.iter().flatten().map(|it| (it.function, it.method_id));
    let numbered = (program.all_functions()).filter_map(|(id, it)| Some((id, declared_id(it)?)));
    let mut methods: Vec<_> = exported.chain(numbered).collect();
    methods.sort_unstable();
    methods.dedup();
    methods
}

fn declared_id(function: &Function) -> Option<i32> {
    function
        .method_id
        .filter(|_| function.kind == FunctionKind::Plain)
}

fn compact(name: &str) -> String {
    name.split_whitespace().collect()
}

/// Whether the user declared it, as it stands.
fn is_own(function: &Function) -> bool {
    !function.header.in_stdlib
        && function.type_args.is_empty()
        && function.kind != FunctionKind::Lambda
}

fn check(function: &Function, program: &Program) -> Result<(), String> {
    use FunctionKind::{Getter, Main, Plain};
    if !matches!(function.kind, Plain | Getter | Main) {
        return Err("it is an entry point, which only a transaction runs\n\
                    help: export a function that it calls, or run it in a `Sandbox`"
            .to_owned());
    }
    for param in &function.params {
        if let TyKind::Function(..) | TyKind::Continuation = program.types.shape(param.ty) {
            return Err(format!(
                "its parameter `{}` is code, which Rust cannot pass\n\
                 help: export a function that calls it with that argument",
                param.name,
            ));
        }
    }
    match function.params.iter().filter(|it| it.is_mutate).count() {
        ..=MAX_MUTATED => Ok(()),
        count => Err(format!(
            "it has {count} `mutate` parameters, and the limit is {MAX_MUTATED}"
        )),
    }
}

/// Generic functions and the library's are in the program only where used, so this reads the syntax.
fn why_missing(name: &str, project: &Project, sources: &Sources, program: &Program) -> String {
    let (receiver, own_name) = name.rsplit_once('.').unwrap_or(("", name));
    let is_named = |function: &ast::Function| {
        let written = function
            .receiver
            .as_ref()
            .map_or("", |it| text(it.span, sources));
        function.name.name == without_arguments(own_name)
            && without_arguments(written) == without_arguments(receiver)
    };
    let is_checked = |it: &ast::Function| {
        (program.functions.iter()).any(|known| is_own(known) && known.header.span == it.name.span)
    };
    for module in &project.modules {
        let mut functions = module.syntax.items.iter().filter_map(|item| match item {
            ast::Item::Function(function) if is_named(function) => Some(function),
            _ => None,
        });
        let why = match functions.find(|it| !is_checked(it)) {
            None => continue,
            Some(_) if module.is_stdlib => "it belongs to the standard library",
            Some(it) if it.receiver.is_some() || !it.type_params.is_empty() => "it is generic",
            Some(_) => return "it belongs to another contract, which this one imports".to_owned(),
        };
        return format!("{why}\nhelp: export a function of your own that calls it");
    }
    let known = program.functions.iter().filter(|it| is_own(it));
    let known: Vec<&str> = known.map(|it| it.header.name.as_str()).collect();
    let is_method = |known: &&&str| known.rsplit_once('.').is_some_and(|(_, it)| it == own_name);
    let meant = known
        .iter()
        .find(is_method)
        .copied()
        .or_else(|| closest(name, known.clone()));
    let help = meant.map_or(String::new(), |it| format!("\nhelp: did you mean `{it}`?"));
    format!("there is no such function{help}")
}

fn text(span: Span, sources: &Sources) -> &str {
    &sources.file(span.file()).text()[span.range()]
}

/// `Pair<A, B>` is `Pair`.
fn without_arguments(name: &str) -> &str {
    name.split('<').next().unwrap_or(name).trim()
}
