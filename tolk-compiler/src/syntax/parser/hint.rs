//! Recognizes habits from Rust, FunC and older Tolk behind a syntax error.

use super::{Kind, Parser};

impl Parser<'_> {
    /// What to write instead, where the current token is not the `expected` one.
    pub(super) fn hint(&self, expected: &str) -> Option<String> {
        let known = self.hint_at_error().or_else(|| self.hint_at_start());
        if let Some(hint) = known {
            return Some(hint.to_owned());
        }
        let reserved = self.kind.is_keyword() && !self.tokens[self.at].starts_line;
        (reserved && expected.ends_with("name")).then(|| {
            let word = self.current_text();
            format!("choose another name, or put this one in backticks: `` `{word}` ``")
        })
    }

    /// Habits that show in the offending token and the one before.
    fn hint_at_error(&self) -> Option<&'static str> {
        let before = self.at.checked_sub(1);
        let previous = before.map_or("", |index| self.text_at(index));
        let touches = self.at > 0 && self.previous_span().end == self.span().start;
        let next = self.kind_at(self.at + 1);
        Some(match (previous, self.current_text()) {
            (_, ":") if next == Kind::Colon => "a path is written with a dot: `Color.Red`",
            (":", ":") => "a path is written with a dot: `Color.Red`",
            (")", "->") => "a return type follows a colon: `fun f(): int`",
            ("mut", _) => "write `var x` for a variable that changes, `mutate x` for a parameter",
            (_, "&") if matches!(previous, "(" | "," | ":" | "=") => {
                "Tolk has no references: pass by value, or with `mutate`"
            }
            (_, "~") if touches && next == Kind::Name => {
                "a mutating method is called with a dot too: `cs.loadUint(32)`"
            }
            (_, "impure") => "functions are impure unless marked `@pure`",
            (_, "inline" | "inline_ref" | "method_id") => {
                "this is an annotation before the function, such as `@inline` or `@method_id(5)`"
            }
            (_, "redef") => "`redef` is gone: declare the variables first, then assign to them",
            ("==" | "!=", "=") if touches => "the comparisons are `==` and `!=`",
            ("?", "." | ";") => "Tolk has no `?` operator: check for `null`, or assert with `!`",
            (".", ".") => "Tolk has no ranges and no `..` in literals",
            ("{", "-") if touches => "a block comment is written `/* … */`",
            ("*", "/") | (_, "*") if next == Kind::Slash => {
                "block comments do not nest: the first `*/` ends one"
            }
            ("if" | "while" | "repeat" | "match" | "assert", _) if self.kind != Kind::Bang => {
                "put parentheses around what follows the keyword"
            }
            ("assert", "!") => "write `assert (condition) throw CODE`",
            (_, "if") if matches!(previous, "=" | "return") => {
                "`if` is a statement; the expression is `condition ? a : b`"
            }
            (_, ">=" | ">>=") if self.kind_at(self.statement_start) != Kind::If => {
                "put a space between the `>` of the type and the `=`"
            }
            ("?", _) if self.follows_type_test() => {
                "the `?` was read as part of the type; write `(x is T) ? a : b`"
            }
            (_, "until") => "write `do { … } while (!condition)`",
            _ if touches && self.kind == Kind::Name && previous.ends_with('"') => {
                "string suffixes are methods: `\"…\".crc32()`, `\"…\".hexToSlice()`"
            }
            _ if touches && self.kind_at(before?) == Kind::Int && self.continues_number() => {
                "a number is decimal, `0x…` or `0b…`, with no suffix or exponent"
            }
            _ => return None,
        })
    }

    fn continues_number(&self) -> bool {
        matches!(self.kind, Kind::Name | Kind::Int)
    }

    fn follows_type_test(&self) -> bool {
        let earlier = &self.tokens[self.statement_start.min(self.at)..self.at];
        (earlier.iter()).any(|token| matches!(token.kind, Kind::Is | Kind::NotIs | Kind::As))
    }

    /// Habits that show in the first words of the statement or declaration.
    fn hint_at_start(&self) -> Option<&'static str> {
        let start = self.statement_start;
        let (second, third) = (self.kind_at(start + 1), self.kind_at(start + 2));
        if self.text[..self.span_at(start).range().start].ends_with(";; ") {
            return Some("a comment starts with `//`, not `;;`");
        }
        Some(match self.text_at(start) {
            "let" => "declare a variable with `val`, or with `var` if it changes",
            "fn" | "func" | "function" | "def" => "a function is declared with `fun`",
            "pub" | "export" => "every declaration is public, and needs no keyword for it",
            "impl" => "a method is declared by itself: `fun Point.sum(self)`",
            "use" | "mod" | "include" => "write `import \"file\"`",
            "static" => "declare a `const` or a `global`",
            "for" | "loop" | "foreach" => "the loops are `while`, `do … while` and `repeat (n)`",
            "switch" => "write `match (value) { 1 => …, else => … }`",
            "elseif" | "elif" | "elseifnot" => "write `else if`",
            "ifnot" => "write `if (!condition)`",
            "forall" => "type parameters follow the name: `fun f<T>(x: T)`",
            "get" if second == Kind::Name => "a getter is declared with `get fun`",
            "var" | "val" if self.at == start => {
                "outside a function, declare a `const` or `global`"
            }
            "const" | "global" if second == Kind::Name && third == Kind::Name => {
                "the type follows the name: `name: int`"
            }
            _ if self.kind_at(start) == Kind::Name && second == Kind::Name => match third {
                Kind::OpenParen => "a function is declared as `fun name(a: int): int`",
                Kind::Assign | Kind::Semicolon => "a variable is declared as `var name: int = …`",
                _ => return None,
            },
            _ => return None,
        })
    }
}
