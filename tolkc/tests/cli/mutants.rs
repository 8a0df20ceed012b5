//! Seeded mutations of the project's own cases: whatever the text, the compiler answers with code
//! or with ordinary errors.
//!
//! `TOLK_MUTANTS=N` tries N mutants of each file.

use std::fs;
use std::path::{Path, PathBuf};

use tolk_compiler::{Input, Options, compile};

const WORDS: [&str; 32] = [
    "(", ")", "{", "}", "[", "]", "<", ">", ",", ";", "?", "!", "|", "=", ".", "_", "\"", "null",
    "self", "mutate ", "lazy ", "never", "void", "unknown", "int", "bool", "slice", "cell", "0",
    "-1", "256", "1024",
];

/// SplitMix64: the same mutants on every machine.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }
}

fn is_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Runs of word characters, and all other characters one by one.
fn pieces(text: &str) -> Vec<&str> {
    let mut rest = text;
    std::iter::from_fn(|| {
        let first = rest.chars().next()?;
        let word = rest
            .find(|character| !is_word(character))
            .unwrap_or(rest.len());
        let piece;
        (piece, rest) = rest.split_at(word.max(first.len_utf8()));
        Some(piece)
    })
    .collect()
}

/// Most edits keep the syntax whole, so that the later stages get their share.
fn mutate(text: &str, random: &mut Random) -> String {
    let by_line = random.below(3) == 0;
    let mut parts = if by_line {
        text.split_inclusive('\n').collect()
    } else {
        pieces(text)
    };
    let is_target = |part: &str| by_line || part.starts_with(is_word);
    let targets: Vec<usize> = (0..parts.len())
        .filter(|&at| is_target(parts[at]))
        .collect();
    let at = targets[random.below(targets.len())];
    let near = targets
        .partition_point(|&target| target < at)
        .saturating_sub(8);
    let other = targets[(near + random.below(16)).min(targets.len() - 1)];
    match random.below(6) {
        0 => drop(parts.remove(at)),
        1 => parts.insert(at, WORDS[random.below(WORDS.len())]),
        2 => parts[at] = WORDS[random.below(WORDS.len())],
        3 => parts.swap(at, other),
        _ => parts[at] = parts[other],
    }
    parts.concat()
}

fn case_files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let mut files: Vec<PathBuf> = entries
        .flat_map(|path| {
            if path.is_dir() {
                case_files(&path)
            } else {
                vec![path]
            }
        })
        .filter(|path| path.extension() == Some("tolk".as_ref()))
        .collect();
    files.sort();
    files
}

#[test]
fn no_mutant_causes_an_internal_fault() {
    let rounds = std::env::var("TOLK_MUTANTS").map_or(3, |count| count.parse().unwrap());
    let files = case_files(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/cases"));
    let (mut faults, mut compiled) = (Vec::new(), 0);
    for file in &files {
        let text = fs::read_to_string(file).unwrap();
        let program = text
            .split("/**")
            .next()
            .filter(|it| it.contains(is_word))
            .unwrap_or(&text);
        let mut random = Random(program.len() as u64);
        for round in 0..rounds {
            let mutant = mutate(program, &mut random);
            match compile(&Input::inline(file, &mutant), &Options::new()) {
                Ok(_) => compiled += 1,
                Err(report) if report.to_string().contains("internal compiler fault") => {
                    let name = format!("{}-{round}.tolk", file.file_stem().unwrap().display());
                    let kept = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
                    fs::write(&kept, mutant).unwrap();
                    faults.push(format!(
                        "{}: {}",
                        kept.display(),
                        report.diagnostics()[0].message
                    ));
                }
                Err(_) => {}
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(compiled > 0, "no mutant reached the code generator");
}
