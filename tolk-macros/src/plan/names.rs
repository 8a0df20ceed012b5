//! Turns Tolk names, which may hold any character, into Rust identifiers.

use std::collections::HashMap;

use proc_macro2::Ident;
use tolk_compiler::Span;
use tolk_compiler::interface::Header;
use unicode_ident::{is_xid_continue, is_xid_start};

const KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do", "dyn",
    "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let",
    "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref", "return",
    "static", "struct", "trait", "true", "try", "type", "typeof", "unsafe", "unsized", "use",
    "virtual", "where", "while", "yield",
];

/// Keywords that have no raw form.
const UNESCAPABLE: &[&str] = &["_", "Self", "crate", "self", "super"];

/// A type of one of these names would change what the code around it means.
const PRIMITIVES: &[&str] = &[
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "str", "u8", "u16",
    "u32", "u64", "u128", "usize",
];

/// The token for a name that a function of this module has made.
pub(crate) fn identifier(name: &str) -> Ident {
    match KEYWORDS.contains(&name) {
        true => Ident::new_raw(name, proc_macro2::Span::call_site()),
        false => Ident::new(name, proc_macro2::Span::call_site()),
    }
}

/// The name with each run of illegal characters turned into one `_`, or dropped at the end.
pub(super) fn legal(name: &str) -> String {
    let mut legal = String::new();
    let mut gap = false;
    for character in name.chars() {
        if is_xid_continue(character) {
            if gap && character != '_' && !legal.ends_with('_') {
                legal.push('_');
            }
            legal.push(character);
        }
        gap = !is_xid_continue(character);
    }
    if !legal.starts_with(|first| first == '_' || is_xid_start(first)) {
        legal.insert(0, '_');
    }
    if UNESCAPABLE.contains(&legal.as_str()) {
        legal.push('_');
    }
    legal
}

/// A type keeps its Tolk name wherever Rust allows it.
pub(crate) fn type_name(name: &str) -> String {
    let name = legal(name);
    match PRIMITIVES.contains(&name.as_str()) || name.starts_with("__") {
        true => name + "_",
        false => name,
    }
}

/// `getNFTData` becomes `get_nft_data`.
pub(crate) fn snake_case(name: &str) -> String {
    let characters: Vec<char> = name.chars().collect();
    let mut snake = String::new();
    for (index, &character) in characters.iter().enumerate() {
        let before = index.checked_sub(1).map(|index| characters[index]);
        let ends_acronym = characters
            .get(index + 1)
            .is_some_and(|it| it.is_lowercase());
        let starts_word = character.is_uppercase()
            && before
                .is_some_and(|it| it.is_alphanumeric() && (!it.is_uppercase() || ends_acronym));
        if starts_word {
            snake.push('_');
        }
        snake.extend(character.to_lowercase());
    }
    legal(&snake)
}

/// `maxSupply` becomes `MAX_SUPPLY`; a name without small letters stays as it is.
pub(super) fn constant_case(name: &str) -> String {
    match name.contains(char::is_lowercase) {
        true => legal(&snake_case(name).to_uppercase()),
        false => legal(name),
    }
}

/// `jetton-wallet` and `jettonWallet` become `JettonWallet`.
pub(crate) fn upper_camel_case(name: &str) -> String {
    legal(&joined_words(name))
}

/// [`upper_camel_case`] for a part of a longer name.
pub(super) fn joined_words(name: &str) -> String {
    let mut camel = String::new();
    for word in name.split(|it: char| !it.is_alphanumeric()) {
        let mut characters = word.chars();
        camel.extend(characters.next().into_iter().flat_map(char::to_uppercase));
        camel.extend(characters);
    }
    camel
}

/// Two Tolk names that have one Rust name.
#[derive(Debug)]
pub(crate) struct Clash {
    pub rust_name: String,
    pub first: String,
    pub second: String,
    /// Where the second is written.
    pub span: Span,
}

/// The Rust names of one module, struct, enum or function, each with the Tolk name that took it.
#[derive(Default)]
pub(super) struct Scope {
    taken: HashMap<String, String>,
    /// The last number that each invented name was given.
    suffixes: HashMap<String, usize>,
}

impl Scope {
    /// Gives `rust_name` to something that the user has named.
    pub(super) fn claim(
        &mut self,
        rust_name: String,
        header: &Header,
        clashes: &mut Vec<Clash>,
    ) -> String {
        if let Some(first) = self.taken.insert(rust_name.clone(), header.name.clone()) {
            clashes.push(Clash {
                rust_name: rust_name.clone(),
                first,
                second: header.name.clone(),
                span: header.span,
            });
        }
        rust_name
    }

    pub(super) fn has(&self, rust_name: &str) -> bool {
        self.taken.contains_key(rust_name)
    }

    /// A name of our own making, with a number at its end if it is taken.
    pub(super) fn invent(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while self.taken.contains_key(&name) {
            let suffix = self.suffixes.entry(wanted.to_owned()).or_insert(1);
            *suffix += 1;
            name = format!("{wanted}{suffix}");
        }
        self.taken.insert(name.clone(), name.clone());
        name
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn snake_case_follows_words_and_drops_what_rust_refuses() {
        for (tolk, rust) in [
            ("lastBy", "last_by"),
            ("getNFTData", "get_nft_data"),
            ("token0Amount", "token0_amount"),
            ("get_wallet_data", "get_wallet_data"),
            ("_pad", "_pad"),
            ("processed?", "processed"),
            ("utils::check", "utils_check"),
            ("a$_b", "a_b"),
            ("2nd", "_2nd"),
            ("self", "self_"),
            ("?", "__"),
            ("ценаТокена", "цена_токена"),
        ] {
            assert_eq!(snake_case(tolk), rust);
        }
    }

    #[test]
    fn constants_are_upper_case() {
        assert_eq!(constant_case("maxSupply"), "MAX_SUPPLY");
        assert_eq!(constant_case("op::transfer"), "OP_TRANSFER");
        assert_eq!(constant_case("X96FEE"), "X96FEE");
    }

    #[test]
    fn an_invented_name_gives_way() {
        let mut scope = Scope::default();
        let names = ["A", "A2", "A", "A"].map(|name| scope.invent(name));
        assert_eq!(names, ["A", "A2", "A3", "A4"]);
    }
}
