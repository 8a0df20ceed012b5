//! Puts each contract's items in a module, and their names in the calling scope.
//!
//! The modules share a hidden parent: inside a function, they could not name each other without it.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::hash::{DefaultHasher, Hash, Hasher};

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;
use syn::{Error, Result};

use super::doc::doc;
use super::{Expander, declared, derive};
use crate::compile::{Contract, UNNAMED_CONTRACT};
use crate::input::{Derives, Source};
use crate::plan::{Body, Item, Plan, homes, identifier, snake_case};

/// The types of `tolk_runtime::prelude`.
const PRELUDE_TYPES: &[&str] = &[
    "Account",
    "AccountStatus",
    "Address",
    "AnyAddress",
    "Array",
    "BigInt",
    "Bits",
    "Builder",
    "Cell",
    "ChainError",
    "Coins",
    "ExitCode",
    "ExternalMessage",
    "Fix64",
    "Getter",
    "Int",
    "LispList",
    "Map",
    "Message",
    "Ref",
    "Sandbox",
    "SecretKey",
    "SendMode",
    "Set",
    "Shaped",
    "Slice",
    "TestWallet",
    "Toncenter",
    "Trace",
    "Transaction",
    "UFix64",
    "Uint",
    "Unknown",
    "VarInt",
    "VarUint",
    "Wallet",
    "WalletError",
    "WalletVersion",
];

/// Its traits, whose methods must stay in reach when a Tolk type hides the name.
const PRELUDE_TRAITS: &[&str] = &[
    "Accepts",
    "AcceptsExternal",
    "CellExt",
    "Contract",
    "Deployable",
    "Pack",
    "Unpack",
];

/// The module of inline source that holds only types and constants.
const UNNAMED_MODULE: &str = "__inline";

pub(crate) fn expand(
    contracts: &[Contract],
    mut plans: Vec<Plan>,
    runtime_name: &str,
    derives: &Derives,
) -> Result<TokenStream> {
    let runtime = identifier(runtime_name);
    let runtime = quote!(::#runtime);
    for (contract, plan) in contracts.iter().zip(&mut plans) {
        let mut constants = std::mem::take(&mut plan.constants);
        let expander = Expander::new(contract, plan, &runtime, derives);
        constants.retain(|it| expander.constant(it).is_some());
        plan.constants = constants;
    }
    let invocation = Modules {
        names: module_names(contracts, &plans)?,
        homes: homes(&plans),
        contracts,
        plans: &plans,
        runtime: &runtime,
        runtime_name,
        derives,
    };
    Ok(invocation.write())
}

fn module_names(contracts: &[Contract], plans: &[Plan]) -> Result<Vec<Ident>> {
    let mut taken = HashSet::new();
    let names = contracts.iter().zip(plans).map(|(contract, plan)| {
        let name = match &plan.handle {
            Some(handle) => snake_case(&handle.label),
            None if plan.exports.is_empty() => UNNAMED_MODULE.into(),
            None => snake_case(UNNAMED_CONTRACT),
        };
        if taken.insert(name.clone()) {
            return Ok(identifier(&name));
        }
        let message = format!(
            "two contracts would both have the module `{name}`\n\
             help: name one of them differently, as in `contract Name = \"file.tolk\";`"
        );
        Err(Error::new(contract.request.span(), message))
    });
    names.collect()
}

/// The contracts of one `tolk!`; each list has an entry for each.
struct Modules<'a> {
    contracts: &'a [Contract<'a>],
    plans: &'a [Plan<'a>],
    names: Vec<Ident>,
    homes: Vec<HashMap<String, usize>>,
    runtime: &'a TokenStream,
    runtime_name: &'a str,
    derives: &'a Derives,
}

impl Modules<'_> {
    /// A glob import gives way to the user's own items and to a second `tolk!` with the same
    /// names. It would be ambiguous beside the prelude's, so those names are imported one by one.
    fn write(&self) -> TokenStream {
        let parent = format_ident!("__tolk_{:016x}", self.fingerprint());
        let modules = (0..self.plans.len()).map(|index| self.module(index));
        let exported = self.unambiguous_names();
        let exports = exported.iter().map(|(name, &home)| {
            let (name, module) = (identifier(name), &self.names[home]);
            quote!(pub use self::#module::#name;)
        });
        let functions = self.unambiguous_functions();
        let handles: HashSet<&str> = self
            .plans
            .iter()
            .flat_map(|it| &it.handle)
            .map(|it| &*it.name)
            .collect();
        let in_prelude = |name| PRELUDE_TYPES.contains(name) || PRELUDE_TRAITS.contains(name);
        let explicit = exported
            .keys()
            .filter(|&name| in_prelude(name) || handles.contains(name));
        let explicit = explicit.map(|name| identifier(name));
        let named = self
            .plans
            .iter()
            .zip(&self.names)
            .filter(|(plan, _)| plan.handle.is_some());
        let explicit = explicit.chain(named.map(|(_, module)| module.clone()));
        let hidden_traits = PRELUDE_TRAITS
            .iter()
            .filter(|it| exported.contains_key(*it));
        let hidden_traits = hidden_traits.map(|name| identifier(name));
        let (runtime, files) = (self.runtime, self.files());
        let own_derives = derive::own_derives(self.derives);
        quote! {
            // These lints would judge the names and the shapes of the user's Tolk.
            #[allow(nonstandard_style, clippy::all, clippy::pedantic, rustdoc::bare_urls)]
            mod #parent {
                #own_derives
                #(#modules)*
                #(#exports)*
                #(#functions)*
                #(const _: &[u8] = ::core::include_bytes!(#files);)*
            }
            pub use #parent::{*, #(#explicit),*};
            #(use #runtime::#hidden_traits as _;)*
        }
    }

    /// What tells this invocation from another in the same scope.
    fn fingerprint(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        for (contract, name) in self.contracts.iter().zip(&self.names) {
            name.to_string().hash(&mut hasher);
            match &contract.request.source {
                Source::File(path) => path.value().hash(&mut hasher),
                Source::Inline(inline) => inline.text.hash(&mut hasher),
            }
        }
        hasher.finish()
    }

    /// The names that mean one thing in all contracts, each with the contract that defines it.
    /// One that would hide a module or a crate stays in its module.
    fn unambiguous_names(&self) -> BTreeMap<&str, usize> {
        let mut meanings: BTreeMap<&str, Option<usize>> = BTreeMap::new();
        for (name, &home) in self.homes.iter().flatten() {
            let meaning = meanings.entry(name).or_insert(Some(home));
            *meaning = meaning.filter(|&it| it == home);
        }
        let modules = self.names.iter().map(|it| it.unraw().to_string());
        for hidden in modules.chain(["core", "std", self.runtime_name].map(String::from)) {
            meanings.remove(hidden.as_str());
        }
        meanings
            .into_iter()
            .filter_map(|(name, home)| Some((name, home?)))
            .collect()
    }

    /// The imports of the functions that only one contract exports under their name.
    fn unambiguous_functions(&self) -> Vec<TokenStream> {
        let mut homes: BTreeMap<&str, Vec<&Ident>> = BTreeMap::new();
        for (plan, module) in self.plans.iter().zip(&self.names) {
            for export in &plan.exports {
                homes.entry(&export.function.name).or_default().push(module);
            }
        }
        // An import takes a type of the same name along, which may be ambiguous or imported already.
        homes.retain(|name, _| self.homes.iter().all(|names| !names.contains_key(*name)));
        let imports = homes.into_iter().filter_map(|(name, modules)| {
            let ([module], name) = (&modules[..], identifier(name)) else {
                return None;
            };
            Some(quote!(pub use self::#module::#name;))
        });
        imports.collect()
    }

    /// Including a file is what makes Cargo watch it.
    fn files(&self) -> BTreeSet<&str> {
        let files = self.contracts.iter().flat_map(Contract::files);
        files
            .filter(|it| it.is_file())
            .filter_map(|it| it.to_str())
            .collect()
    }

    fn module(&self, index: usize) -> TokenStream {
        let plan = &self.plans[index];
        let expander = Expander::new(&self.contracts[index], plan, self.runtime, self.derives);
        let items = self.types(index, &expander);
        let constants = plan.constants.iter();
        let constants = constants.filter_map(|it| {
            self.import(index, &it.name)
                .or_else(|| expander.constant(it))
        });
        let handle = plan
            .handle
            .as_ref()
            .map(|it| expander.handle(it, &self.siblings(index)));
        let doc = match &plan.handle {
            Some(handle) => doc(&format!(
                "All the items of the contract `{}`.",
                handle.label
            )),
            None if plan.exports.is_empty() => quote!(#[doc(hidden)]),
            None => doc("All the items of the inline source."),
        };
        let (name, serializer_code) = (&self.names[index], expander.serializer_code());
        let functions = expander.exports();
        quote!(#doc pub mod #name { #handle #items #(#constants)* #functions #serializer_code })
    }

    /// The types that a contract's module defines, and the imports of those that it shares.
    fn types(&self, index: usize, expander: &Expander) -> TokenStream {
        let plan = &self.plans[index];
        let (mut tokens, mut defined) = (TokenStream::new(), Vec::<&Item>::new());
        let items = plan
            .items
            .iter()
            .zip(derive::attributes(plan, self.derives));
        for (item, derive) in items.filter(|(it, _)| !it.in_runtime) {
            tokens.extend(self.import(index, &item.name).unwrap_or_else(|| {
                defined.extend((!matches!(item.body, Body::Alias(_))).then_some(item));
                expander.item(item, &derive)
            }));
        }
        if defined.iter().any(|it| !matches!(it.body, Body::Tuple(_))) {
            tokens.extend(declared::imports(self.runtime));
        }
        tokens.extend(expander.for_each_type(format_ident!("__serde"), &defined));
        if self.derives.arbitrary {
            tokens.extend(expander.for_each_type(format_ident!("__arbitrary"), &defined));
        }
        tokens
    }

    /// The import of an item that an earlier contract has defined, if one has.
    fn import(&self, index: usize, name: &str) -> Option<TokenStream> {
        let home = self.homes[index][name];
        let (module, name) = (&self.names[home], identifier(name));
        (home != index).then(|| quote!(pub use super::#module::#name;))
    }

    fn siblings(&self, index: usize) -> Vec<TokenStream> {
        let others = self
            .plans
            .iter()
            .zip(&self.names)
            .enumerate()
            .filter(|(other, _)| *other != index);
        let paths = others.filter_map(|(_, (plan, module))| {
            let handle = identifier(&plan.handle.as_ref()?.name);
            Some(quote!(super::#module::#handle))
        });
        paths.collect()
    }
}
