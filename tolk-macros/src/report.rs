//! Turns the compiler's diagnostics into rustc's: on the very token, or with an excerpt of the file.

use std::collections::HashSet;

use proc_macro2::{Punct, Spacing, Span, TokenStream, TokenTree};
use syn::{Error, Result};
use tolk_compiler::interface::Interface;
use tolk_compiler::{Diagnostic, FileId, Report, Severity};

use crate::input::{Inline, Request, Source, crate_folder};
use crate::plan::Clash;

pub(crate) const PATH_HINT: &str =
    "help: a path starts from the folder of the crate's `Cargo.toml`";

const COMMENT_NOTE: &str = "note: this is in a comment beside the marked token; \
    Tolk, unlike Rust, ends a comment at the first `*/`";

/// Every value, or else every error. One in a file that several contracts import is given once.
pub(crate) fn all<T>(results: impl Iterator<Item = Result<T>>) -> Result<Vec<T>> {
    let (mut values, mut errors) = (Vec::new(), Vec::new());
    let mut reported = HashSet::new();
    for result in results {
        match result {
            Ok(value) => values.push(value),
            Err(error) => {
                let new = error
                    .into_iter()
                    .filter(|it| !reported.contains(&it.to_string()));
                let new: Vec<Error> = new.collect();
                reported.extend(new.iter().map(Error::to_string));
                errors.extend(new);
            }
        }
    }
    combined(errors).map_or(Ok(values), Err)
}

fn combined(errors: impl IntoIterator<Item = Error>) -> Option<Error> {
    errors.into_iter().reduce(|mut all, next| {
        all.combine(next);
        all
    })
}

/// The errors of a failed compilation. A macro has no stable way to warn.
pub(crate) fn diagnostics(request: &Request, report: &Report) -> Error {
    let errors = report
        .diagnostics()
        .iter()
        .filter(|it| it.severity == Severity::Error);
    let errors = errors.map(|diagnostic| match &request.source {
        Source::Inline(inline) if diagnostic.span.file() == FileId::ENTRY => {
            on_tokens(request, inline, diagnostic, report)
        }
        _ => in_file(request, diagnostic, report),
    });
    combined(errors).unwrap_or_else(|| Error::new(request.span(), report))
}

/// Each name in `export(…)` that cannot be exported, with the reason.
pub(crate) fn refused_exports(request: &Request, interface: &Interface) -> Result<()> {
    let outcomes = request.exports.iter().zip(&interface.exports);
    let errors = outcomes.filter_map(|(name, outcome)| {
        let message = format!("cannot export `{}`: {}", name.text, outcome.as_ref().err()?);
        Some(spanning(name.spans, message))
    });
    combined(errors).map_or(Ok(()), Err)
}

pub(crate) fn clashes(request: &Request, report: &Report, clashes: &[Clash]) -> Error {
    let errors = clashes.iter().map(|clash| {
        let Clash {
            first,
            second,
            rust_name,
            span,
        } = clash;
        let message = format!("`{first}` and `{second}` would both be `{rust_name}` in Rust");
        let help = "help: rename one of them";
        match &request.source {
            Source::Inline(inline) if span.file() == FileId::ENTRY => {
                spanning(inline.spans(span.range()), format!("{message}\n{help}"))
            }
            _ => Error::new(
                request.span(),
                format!("{message}\n--> {}\n{help}", report.place(*span)),
            ),
        }
    });
    combined(errors).unwrap_or_else(|| Error::new(request.span(), "two names clash"))
}

fn on_tokens(
    request: &Request,
    inline: &Inline,
    diagnostic: &Diagnostic,
    report: &Report,
) -> Error {
    let mut lines = vec![diagnostic.message.clone()];
    for label in &diagnostic.labels {
        let place = match label.span.file() {
            FileId::ENTRY => format!(
                "line {}",
                inline.spans(label.span.range()).0.unwrap().line()
            ),
            _ => report.place(label.span),
        };
        lines.push(format!("note: {place}: {}", label.message));
    }
    lines.extend(diagnostic.notes.iter().map(|note| format!("note: {note}")));
    lines.extend(diagnostic.help.iter().map(|help| format!("help: {help}")));
    if inline.is_comment_to_rust(diagnostic.span.range()) {
        lines.push(COMMENT_NOTE.to_owned());
    }
    match diagnostic.span == Default::default() {
        true => Error::new(request.span(), lines.join("\n")),
        false => spanning(inline.spans(diagnostic.span.range()), lines.join("\n")),
    }
}

fn in_file(request: &Request, diagnostic: &Diagnostic, report: &Report) -> Error {
    let rendered = report.render(diagnostic, false);
    let excerpt = rendered
        .split_once('\n')
        .map_or("", |(_, it)| it.trim_end());
    let message = match &request.source {
        Source::File(path) if !crate_folder().join(path.value()).exists() => {
            format!("there is no file `{}`\n{PATH_HINT}", path.value())
        }
        _ => format!(
            "{}\n--> {}\n{excerpt}",
            diagnostic.message,
            report.place(diagnostic.span)
        ),
    };
    Error::new(request.span(), message.trim_end())
}

/// An error that underlines from one token to another.
fn spanning((first, last): (Span, Span), message: String) -> Error {
    let marker = |span| {
        let mut marker = Punct::new('.', Spacing::Alone);
        marker.set_span(span);
        TokenTree::from(marker)
    };
    Error::new_spanned(
        TokenStream::from_iter([marker(first), marker(last)]),
        message,
    )
}
