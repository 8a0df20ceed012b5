//! The function through which one contract gets the code of another, as Acton generates it.

use heck::ToLowerCamelCase;
use tycho_types::boc::Boc;
use tycho_types::cell::Cell;

/// What follows the contract's name in the name of the function's module.
pub(super) const SUFFIX: &str = ".code.tolk";

/// A function that returns a contract's code.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Helper {
    pub contract: String,
    /// The name that `Acton.toml` gives it, if that is not the usual one.
    pub function: Option<String>,
    /// Whether it returns a library cell that refers to the code, and not the code itself.
    pub is_library: bool,
}

impl Helper {
    pub(super) fn embedding(contract: &str) -> Helper {
        Helper {
            contract: contract.to_owned(),
            function: None,
            is_library: false,
        }
    }

    /// The text of its module.
    pub(super) fn source(&self, code: &Cell) -> String {
        // Frozen code may be a library cell already.
        let refer = match self.is_library && !code.is_exotic() {
            true => " hashu <b 2 8 u, swap 256 u, b>spec",
            false => "",
        };
        let boc = Boc::encode_base64(code);
        let function = |name| {
            format!(
                "@pure\nfun `{name}`(): cell asm \"\"\"\n    \"{boc}\" base64>B B>boc{refer} PUSHREF\n\"\"\"\n"
            )
        };
        self.names().into_iter().map(function).collect()
    }

    fn names(&self) -> Vec<String> {
        let mut names = match &self.function {
            Some(name) => vec![name.clone()],
            None => vec![actons_name(&self.contract), released_name(&self.contract)],
        };
        names.dedup();
        names
    }
}

/// `child.lib` gives `childLibCompiledCode`, and `WalletV5R1` gives `walletV5r1CompiledCode`.
fn actons_name(contract: &str) -> String {
    format!("{} {contract}", lead_in(contract)).to_lower_camel_case() + "CompiledCode"
}

/// The name in release 0.1.0, which starts a word at any capital after a digit: `walletV5R1…`.
fn released_name(contract: &str) -> String {
    let mut name = String::from(lead_in(contract));
    let characters: Vec<char> = contract.chars().collect();
    for (index, &current) in characters.iter().enumerate() {
        let previous = characters[..index].last().copied().unwrap_or('_');
        let next = characters.get(index + 1).copied().unwrap_or('_');
        let starts_word = !previous.is_alphanumeric()
            || current.is_uppercase() && (!previous.is_uppercase() || next.is_lowercase());
        match current.is_alphanumeric() {
            true if starts_word && !name.is_empty() => name.extend(current.to_uppercase()),
            true => name.extend(current.to_lowercase()),
            false => {}
        }
    }
    name + "CompiledCode"
}

/// A function's name must start with a letter.
fn lead_in(contract: &str) -> &'static str {
    match contract.starts_with(char::is_alphabetic) {
        true => "",
        false => "contract",
    }
}

#[cfg(test)]
mod tests {
    use super::Helper;

    #[test]
    fn helpers_have_actons_names_and_the_released_ones() {
        for (contract, names) in [
            ("Wallet", &["walletCompiledCode"][..]),
            ("JettonWallet", &["jettonWalletCompiledCode"]),
            ("NFTItem", &["nftItemCompiledCode"]),
            ("child.lib", &["childLibCompiledCode"]),
            ("123contract", &["contract123contractCompiledCode"]),
            (
                "WalletV5R1",
                &["walletV5r1CompiledCode", "walletV5R1CompiledCode"],
            ),
        ] {
            assert_eq!(Helper::embedding(contract).names(), names);
        }
    }
}
