//! Interned names.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::sync::OnceLock;

/// A name that is copied, compared and hashed in constant time.
///
/// Hash and order depend on the text alone, so output never depends on what the process compiled
/// before. Each distinct name is stored once, for the life of the process.
#[derive(Clone, Copy)]
pub(crate) struct Symbol(&'static Entry);

struct Entry {
    hash: u64,
    text: Box<str>,
}

struct Node {
    entry: Entry,
    /// The names that found this place taken, by the next bit of their hash.
    next: [Place; 2],
}

type Place = OnceLock<Box<Node>>;

const ROOT_BITS: u32 = 10;

/// Trees that only grow, so a lookup takes no lock. The parser makes one for every name that it
/// reads, and a locked map was a fifth of its time.
static ROOTS: [Place; 1 << ROOT_BITS] = [const { OnceLock::new() }; _];

impl Symbol {
    pub(crate) fn intern(text: &str) -> Symbol {
        let hash = hash_of(text.as_bytes());
        let (mut place, mut path) = (
            &ROOTS[(hash >> (64 - ROOT_BITS)) as usize],
            hash << ROOT_BITS,
        );
        loop {
            let Node { entry, next } = &**place.get_or_init(|| {
                let (text, next) = (text.into(), [Place::new(), Place::new()]);
                let entry = Entry { hash, text };
                Box::new(Node { entry, next })
            });
            if entry.hash == hash && *entry.text == *text {
                return Symbol(entry);
            }
            place = &next[(path >> 63) as usize];
            path <<= 1;
        }
    }

    pub(crate) fn as_str(self) -> &'static str {
        &self.0.text
    }
}

/// The high bits depend on every byte.
fn hash_of(mut bytes: &[u8]) -> u64 {
    let mut hash = 0_u64;
    while let [first, rest @ ..] = bytes {
        hash = (hash ^ (hash >> 32) ^ *first as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        bytes = rest;
    }
    hash
}

impl Deref for Symbol {
    type Target = str;

    fn deref(&self) -> &str {
        self.as_str()
    }
}

impl PartialEq for Symbol {
    fn eq(&self, other: &Symbol) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Symbol {}

impl PartialEq<&str> for Symbol {
    fn eq(&self, other: &&str) -> bool {
        self.as_str() == *other
    }
}

impl Hash for Symbol {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl Ord for Symbol {
    fn cmp(&self, other: &Symbol) -> Ordering {
        self.as_str().cmp(other.as_str())
    }
}

impl PartialOrd for Symbol {
    fn partial_cmp(&self, other: &Symbol) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.as_str(), f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn threads_agree_on_more_names_than_there_are_roots() {
        let intern_all = || -> Vec<_> {
            let names = (0..20_000).map(|number| format!("name{number}"));
            names.map(|name| Symbol::intern(&name)).collect()
        };
        let other = std::thread::spawn(intern_all);
        let symbols = intern_all();
        assert_eq!(symbols, other.join().unwrap());
        for (number, symbol) in symbols.iter().enumerate() {
            assert_eq!(symbol.as_str(), format!("name{number}"));
        }
    }

    #[test]
    fn names_with_one_hash_stay_apart() {
        assert_eq!(hash_of(b"\0a"), hash_of(b"a"));
        assert_ne!(Symbol::intern("\0a"), Symbol::intern("a"));
    }
}
