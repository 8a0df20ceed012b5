//! The `tolk!` macro. Use it through `tolk-runtime`, which also holds its manual.
//!
//! An invocation goes one way: `input` reads the tokens, `compile` runs the compiler, `plan`
//! decides on the Rust items, and `expand` writes them. `cache` skips those three where nothing
//! that they read has changed.

mod cache;
mod compile;
mod expand;
mod input;
mod plan;
mod report;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use proc_macro2::{Span, TokenStream};

use self::input::Invocation;

/// Depend on `tolk-runtime` to use this macro: the generated code refers to that crate.
#[proc_macro]
pub fn tolk(tokens: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let outcome = catch_unwind(AssertUnwindSafe(|| generate(tokens.into())));
    let result = outcome.unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let text = text.or_else(|| panic.downcast_ref::<&str>().copied());
        let message = format!(
            "internal fault in `tolk!`: {}\n\
             help: this is a bug in tolk-rs, not in the contract: please report it, with the source",
            text.unwrap_or("no message"),
        );
        Err(syn::Error::new(Span::call_site(), message))
    });
    result.unwrap_or_else(syn::Error::into_compile_error).into()
}

fn generate(tokens: TokenStream) -> syn::Result<TokenStream> {
    let folder = input::crate_folder();
    let invocation = input::read(tokens.clone())?;
    let runtime_name = input::runtime_name(&folder);
    let fresh = || expansion(&invocation, &folder, &runtime_name);
    cache::kept_or(&tokens, &invocation, &folder, &runtime_name, fresh)
}

fn expansion(
    invocation: &Invocation,
    folder: &Path,
    runtime_name: &str,
) -> syn::Result<TokenStream> {
    let contracts = compile::compile(invocation, folder)?;
    let plans = report::all(contracts.iter().map(|contract| {
        let (interface, report) = (contract.compiled.interface(), contract.compiled.report());
        plan::plan(interface, report.sources(), contract.name().as_deref())
            .map_err(|clashes| report::clashes(contract.request, report, &clashes))
    }))?;
    expand::expand(&contracts, plans, runtime_name, &invocation.derives)
}
