//! Keeps an invocation's expansion between builds, so that an edit to the Rust around it does not
//! run the compiler again.
//!
//! An entry holds all that its expansion was made from: which build of this macro, the invocation,
//! and every file. It is used only where all of that is equal, byte for byte. Entries live in rustc's
//! own incremental folder, so a build that is not incremental, as a release build is not, has none.

mod entry;
mod rustc;

use std::fmt::Write;
use std::path::Path;

use proc_macro2::{Span, TokenStream, TokenTree};
use syn::{LitStr, Result};

use self::rustc::Place;
use crate::compile;
use crate::input::{Invocation, Source};

/// The expansion of `tokens`: the one that was kept, or else what `expand` gives.
pub(crate) fn kept_or(
    tokens: &TokenStream,
    invocation: &Invocation,
    folder: &Path,
    runtime_name: &str,
    expand: impl FnOnce() -> Result<TokenStream>,
) -> Result<TokenStream> {
    // `$crate` in the path of a derive has no form as text.
    let is_printable = |path: &syn::Path| path.segments.iter().all(|it| it.ident != "$crate");
    let place =
        Place::of_next_invocation().filter(|_| invocation.derives.own.iter().all(is_printable));
    let Some(place) = place else {
        return expand();
    };
    let read_inputs = || {
        let settings = format!(
            "{} {runtime_name} {}",
            place.macro_build,
            surroundings(folder)
        );
        let mut inputs = (settings + &written(tokens, invocation)).into_bytes();
        add_named_files(tokens.clone(), folder, &mut inputs);
        inputs.extend(compile::inputs(invocation, folder)?);
        Some(inputs)
    };
    let Some(inputs) = read_inputs() else {
        return expand();
    };
    // rustc's own parser: that of `proc_macro2` would check the text first, at a debug build's speed.
    let kept = entry::read(&place.file, &inputs).map(|it| it.parse::<proc_macro::TokenStream>());
    if let Some(Ok(expansion)) = kept {
        return Ok(expansion.into());
    }
    let expansion = expand()?;
    // A file that was saved meanwhile would file the expansion under the wrong inputs.
    if read_inputs().is_some_and(|now| now == inputs) {
        entry::write(&place.file, &inputs, &expansion.to_string());
    }
    Ok(expansion)
}

/// Where paths start and how they are shown, and any setting of ours in the environment.
fn surroundings(folder: &Path) -> String {
    let is_ours = |name: &std::ffi::OsStr| name.as_encoded_bytes().starts_with(b"TOLK_");
    let mut settings: Vec<_> = std::env::vars_os()
        .filter(|(name, _)| is_ours(name))
        .collect();
    settings.sort();
    format!("{:?}", (folder, std::env::current_dir().ok(), settings))
}

/// The invocation. Inline source also has a place in the Rust file, which its source map holds.
fn written(tokens: &TokenStream, invocation: &Invocation) -> String {
    let mut text = format!("{:?}", tokens.to_string());
    for request in &invocation.contracts {
        if let Source::Inline(inline) = &request.source {
            let call = Span::call_site().unwrap();
            _ = write!(
                text,
                "{:?}",
                (call.file(), call.local_file(), call.line(), call.column())
            );
            for span in inline.token_spans().map(Span::unwrap) {
                _ = write!(text, "{}:{}:{} ", span.file(), span.line(), span.column());
            }
        }
    }
    text
}

/// Adds each file that an attribute names, such as frozen code, which the macro reads by itself.
fn add_named_files(tokens: TokenStream, folder: &Path, inputs: &mut Vec<u8>) {
    let mut is_after_hash = false;
    for token in tokens {
        if is_after_hash && let TokenTree::Group(group) = &token {
            add_files(group.stream(), folder, inputs);
        }
        is_after_hash = matches!(token, TokenTree::Punct(it) if matches!(it.as_char(), '#' | '!'));
    }
}

fn add_files(tokens: TokenStream, folder: &Path, inputs: &mut Vec<u8>) {
    for token in tokens {
        if let TokenTree::Group(group) = token {
            add_files(group.stream(), folder, inputs);
        } else if let Ok(name) = syn::parse2::<LitStr>(token.into()) {
            let path = Some(folder.join(name.value())).filter(|it| it.is_file());
            let bytes = path.and_then(|it| std::fs::read(it).ok());
            inputs.extend(format!("{:?}", bytes.as_ref().map(Vec::len)).bytes());
            inputs.extend(bytes.unwrap_or_default());
        }
    }
}
