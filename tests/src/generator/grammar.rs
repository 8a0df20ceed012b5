//! Reads the rules under `tests/grammar`.

use std::collections::HashMap;
use std::path::Path;
use std::sync::LazyLock;

const FILES: [&str; 6] = [
    "values",
    "statements",
    "hazards",
    "frames",
    "idioms",
    "functions",
];

/// The files are read once and kept, so that all below can borrow from them.
pub(super) type Word = &'static str;

pub(super) struct Grammar {
    sections: HashMap<Word, Vec<Rule>>,
    /// The declarations that any program may use, each after its name.
    pub(super) prelude: Vec<(Word, Word)>,
}

pub(super) struct Rule {
    pub(super) weight: f32,
    /// Each flag, and whether it must be set or clear.
    pub(super) flags: Vec<(Word, bool)>,
    pub(super) conditions: Vec<Condition>,
    pub(super) template: Vec<Piece>,
}

pub(super) enum Condition {
    /// `name<-source`
    Pick(Word, Word),
    /// `path:tag,tag` or `path:!tag,tag`
    Tagged(Word, Vec<Word>, bool),
    /// `path~path`
    SameType(Word, Word),
}

pub(super) enum Piece {
    Text(String),
    /// `{{`
    Open,
    /// `}}`
    Close,
    /// `#name` or `#{path}`
    Spell(Word),
    /// `$[word word]`
    OneOf(Vec<Word>),
    /// `$name`, `${path}` or `${command arguments}`
    Hole(Vec<Word>),
    /// `$~name`
    Foldable(Word),
}

pub(super) fn get() -> &'static Grammar {
    static GRAMMAR: LazyLock<Grammar> = LazyLock::new(Grammar::read);
    &GRAMMAR
}

impl Grammar {
    fn read() -> Grammar {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("grammar");
        let lines = |name: &str| {
            let text: Word = std::fs::read_to_string(folder.join(name)).unwrap().leak();
            let lines = text.lines().map(str::trim);
            lines.filter(|line| !line.is_empty() && !line.starts_with("//"))
        };
        let mut sections = HashMap::<_, Vec<_>>::new();
        let mut section = "";
        for line in FILES.iter().flat_map(|name| lines(&format!("{name}.txt"))) {
            match line.split_once("=>") {
                Some((head, template)) => {
                    let rule = Rule::parse(head, template.trim());
                    sections.entry(section).or_default().push(rule);
                }
                None => section = line.strip_suffix(':').expect(line),
            }
        }
        let named = |line: Word| {
            let (_, rest) = (line.split_once("fun ").or(line.split_once("const "))).expect(line);
            (take_name(rest).0, line)
        };
        let prelude = lines("prelude.tolk").map(named).collect();
        Grammar { sections, prelude }
    }

    pub(super) fn section(&self, name: &str) -> &[Rule] {
        let rules = self.sections.get(name);
        rules.unwrap_or_else(|| panic!("the grammar has no section `{name}`"))
    }
}

impl Rule {
    fn parse(head: Word, template: Word) -> Rule {
        let mut words = head.split_whitespace();
        let mut rule = Rule {
            weight: words.next().and_then(|word| word.parse().ok()).expect(head),
            flags: Vec::new(),
            conditions: Vec::new(),
            template: pieces(template),
        };
        let negatable = |word: Word| (word.trim_start_matches('!'), !word.starts_with('!'));
        for word in words {
            if let Some((name, source)) = word.split_once("<-") {
                rule.conditions.push(Condition::Pick(name, source));
            } else if let Some((path, tags)) = word.split_once(':') {
                let (tags, wanted) = negatable(tags);
                let tags = tags.split(',').collect();
                rule.conditions.push(Condition::Tagged(path, tags, wanted));
            } else if let Some((left, right)) = word.split_once('~') {
                rule.conditions.push(Condition::SameType(left, right));
            } else {
                rule.flags.push(negatable(word));
            }
        }
        rule
    }
}

fn pieces(mut rest: Word) -> Vec<Piece> {
    let mut pieces = Vec::new();
    while !rest.is_empty() {
        let (piece, after) = piece(rest);
        pieces.push(piece);
        rest = after;
    }
    pieces
}

/// The piece with which `text` starts, and what follows it.
fn piece(text: Word) -> (Piece, Word) {
    const MARKS: [&str; 4] = ["{{", "}}", "#", "$"];
    let enclosed = |close| text[2..].split_once(close).expect(text);
    let words = |text: Word| text.split_whitespace().collect();
    match text.as_bytes() {
        [b'{', b'{', ..] => (Piece::Open, &text[2..]),
        [b'}', b'}', ..] => (Piece::Close, &text[2..]),
        [b'#', b'{', ..] => map(enclosed('}'), Piece::Spell),
        [b'#', ..] => map(take_name(&text[1..]), Piece::Spell),
        [b'$', b'[', ..] => map(enclosed(']'), |list| Piece::OneOf(words(list))),
        [b'$', b'{', ..] => map(enclosed('}'), |list| Piece::Hole(words(list))),
        [b'$', b'~', ..] => map(take_name(&text[2..]), Piece::Foldable),
        [b'$', ..] => map(take_name(&text[1..]), |name| Piece::Hole(vec![name])),
        _ => {
            let end = MARKS.iter().filter_map(|mark| text.find(mark)).min();
            let plain = |text: Word| Piece::Text(text.replace("\\n", "\n"));
            map(text.split_at(end.unwrap_or(text.len())), plain)
        }
    }
}

fn map((text, rest): (Word, Word), make: impl Fn(Word) -> Piece) -> (Piece, Word) {
    (make(text), rest)
}

fn take_name(text: Word) -> (Word, Word) {
    let end = text.find(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    text.split_at(end.unwrap_or(text.len()))
}
