//! The tokens of Tolk, and how each is spelt.

/// A token is a kind and a range of bytes; the parser reads its text from the source.
#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub start: u32,
    pub end: u32,
    /// Whether `///` comments stand before it.
    pub has_doc: bool,
    /// Whether it is the first token on its line.
    pub starts_line: bool,
}

macro_rules! kinds {
    (
        other { $($other:ident $description:literal,)* }
        keywords { $($keyword:ident $word:literal,)* }
        punctuation { $($mark:ident $spelling:literal,)* }
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(super) enum Kind { $($other,)* $($keyword,)* $($mark,)* }

        impl Kind {
            /// The keyword, or else [`Kind::Name`].
            pub(super) fn of_word(word: &[u8]) -> Kind {
                match word {
                    $($word => Kind::$keyword,)*
                    _ => Kind::Name,
                }
            }

            /// The longest punctuation that `text` starts with, and its length.
            pub(super) fn of_punctuation(text: &[u8]) -> Option<(Kind, usize)> {
                // No longer mark starts with these, and they are most of all punctuation.
                let mut length = match text {
                    [b'(' | b')' | b',' | b';' | b':' | b'.' | b'{' | b'}', ..] => 1,
                    _ => text.len().min(3),
                };
                while length > 0 {
                    match &text[0..length] {
                        $($spelling => return Some((Kind::$mark, length)),)*
                        _ => length -= 1,
                    }
                }
                None
            }

            pub(super) fn is_keyword(self) -> bool {
                matches!(self, $(Kind::$keyword)|*)
            }

            /// How a message names the token that was expected.
            pub(super) fn describe(self) -> String {
                let spelling: &[u8] = match self {
                    $(Kind::$other => return $description.to_owned(),)*
                    $(Kind::$keyword => $word,)*
                    $(Kind::$mark => $spelling,)*
                };
                format!("`{}`", String::from_utf8_lossy(spelling))
            }
        }
    };
}

kinds! {
    other {
        Name "a name",
        Int "a number",
        Str "a string",
        Annotation "an annotation",
        NotIs "`!is`",
        Invalid "a token",
        End "the end of the file",
    }
    keywords {
        As b"as", Asm b"asm", Assert b"assert", Break b"break", Builtin b"builtin",
        Catch b"catch", Const b"const", Continue b"continue", Do b"do", Else b"else",
        Enum b"enum", Export b"export", False b"false", Fun b"fun", Global b"global", If b"if",
        Import b"import", Infix b"infix", Is b"is", Lazy b"lazy", Match b"match",
        Mutate b"mutate", Null b"null", Operator b"operator", Private b"private",
        Readonly b"readonly", Repeat b"repeat", Return b"return", SelfValue b"self",
        Struct b"struct", Throw b"throw", Tolk b"tolk", True b"true", Try b"try", Type b"type",
        Underscore b"_", Val b"val", Var b"var", While b"while",
    }
    punctuation {
        OpenParen b"(", CloseParen b")", OpenBracket b"[", CloseBracket b"]",
        OpenBrace b"{", CloseBrace b"}", Comma b",", Semicolon b";", Colon b":", Dot b".",
        Question b"?", Coalesce b"??", Arrow b"->", FatArrow b"=>", Bang b"!", Tilde b"~",
        Plus b"+", Minus b"-", Star b"*", Slash b"/", Percent b"%", DivCeil b"^/", DivRound b"~/",
        Shl b"<<", Shr b">>", ShrCeil b"^>>", ShrRound b"~>>", Amp b"&", Pipe b"|", Caret b"^",
        AndAnd b"&&", OrOr b"||", EqEq b"==", NotEq b"!=", Lt b"<", Le b"<=", Gt b">", Ge b">=",
        Spaceship b"<=>", Assign b"=", PlusAssign b"+=", MinusAssign b"-=", StarAssign b"*=",
        SlashAssign b"/=", PercentAssign b"%=", ShlAssign b"<<=", ShrAssign b">>=",
        AmpAssign b"&=", PipeAssign b"|=", CaretAssign b"^=", PlusPlus b"++", MinusMinus b"--",
    }
}
