//! Encodes a map: first all that the code decides, and later the lines and columns.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::numbers::{Table, write, write_table};
use super::stored::{MappedFile, SourceMap};
use super::survey::Survey;
use crate::source::{Sources, Span};
use crate::tvm::marks::{CodeCell, Mark, Marks};

/// A map whose points are still spans.
#[derive(Debug)]
pub(crate) struct Draft {
    code_hash: [u8; 32],
    points: Vec<Span>,
    /// The tables that follow the points.
    tables: Vec<u8>,
}

/// A place in a file that the compiler has not read, such as the Rust file around inline source.
pub struct Location {
    /// The file's name.
    pub file: String,
    /// From 1.
    pub line: usize,
    /// From 1.
    pub column: usize,
}

impl Draft {
    pub(crate) fn new(survey: &Survey, code: &CodeCell) -> Draft {
        let (numbering, mut tables) = (&survey.numbering, Vec::new());
        write(&mut tables, &[numbering.functions.rows.len() as u32]);
        for name in &numbering.functions.rows {
            write(&mut tables, &[name.len() as u32]);
            tables.extend(name.bytes());
        }
        write_table(&mut tables, &numbering.places.rows);
        write_table(&mut tables, &numbering.probe_rows);
        let unseen: Vec<_> = survey.unseen.iter().map(|&probe| [probe]).collect();
        write_table(&mut tables, &unseen);
        write_table(&mut tables, &survey.trails.rows);
        let mut cells = Cells {
            survey,
            numbers: FxHashMap::default(),
            encoded: Vec::new(),
        };
        cells.number(&code.link.marks);
        write(&mut tables, &[cells.numbers.len() as u32]);
        tables.extend(cells.encoded);
        Draft {
            code_hash: code.cell.repr_hash().0,
            points: numbering.points.rows.clone(),
            tables,
        }
    }

    /// `relocate` may give a span's location in place of the one in its own file.
    pub(crate) fn finish(
        &self,
        sources: &Sources,
        relocate: &dyn Fn(Span) -> Option<Location>,
    ) -> SourceMap {
        let mut files = Table::<MappedFile>::default();
        let mut numbers = FxHashMap::default();
        let point = |&span: &Span| match relocate(span) {
            Some(Location { file, line, column }) => {
                let file = files.number(MappedFile::elsewhere(file));
                [file, line as u32, column as u32]
            }
            None => {
                let file = numbers.entry(span.file);
                let file = file.or_insert_with(|| files.number(MappedFile::of(span.file, sources)));
                let position = sources.position(span);
                [*file, position.line as u32, position.column as u32]
            }
        };
        let points: Vec<[u32; 3]> = self.points.iter().map(point).collect();
        let mut data = self.code_hash.to_vec();
        write_table(&mut data, &points);
        data.extend(&self.tables);
        SourceMap {
            files: files.rows,
            data,
        }
    }
}

/// Encodes each cell of code once, after the cells below it.
struct Cells<'a> {
    survey: &'a Survey,
    numbers: FxHashMap<*const Marks, u32>,
    encoded: Vec<u8>,
}

impl Cells<'_> {
    fn number(&mut self, marks: &Rc<Marks>) -> u32 {
        if let Some(&number) = self.numbers.get(&Rc::as_ptr(marks)) {
            return number;
        }
        let below = marks.below.iter();
        let below: Vec<u32> = below.map(|(_, link)| self.number(&link.marks)).collect();
        let stretches = self.stretches(marks);
        write_table(&mut self.encoded, &stretches);
        self.write_events(marks.before.iter().copied());
        self.write_events(marks.at_end.iter().copied());
        write(&mut self.encoded, &[below.len() as u32]);
        for ((index, link), cell) in marks.below.iter().zip(below) {
            write(&mut self.encoded, &[*index as u32, cell]);
            self.write_events(link.on_entry.iter().map(|&mark| (0, mark)));
        }
        let number = self.numbers.len() as u32 + 1;
        self.numbers.insert(Rc::as_ptr(marks), number);
        number
    }

    /// Where each run of code with one place starts: the offset, the place plus one or 0 for the
    /// entry's own code, and the rest of the trail.
    fn stretches(&self, marks: &Marks) -> Vec<[u32; 3]> {
        let mut rows: Vec<[u32; 3]> = Vec::new();
        for &(offset, mark) in &marks.before {
            let Mark::At(site) = mark else { continue };
            let spot = self.survey.spot(site);
            let place = if site.is_none() { 0 } else { spot.place + 1 };
            rows.pop_if(|last| last[0] == offset as u32);
            if rows.last().map_or(&[0, 0][..], |last| &last[1..]) != [place, spot.rest] {
                rows.push([offset as u32, place, spot.rest]);
            }
        }
        rows
    }

    /// An event is an offset, a kind and that kind's two numbers.
    fn write_events(&mut self, marks: impl Iterator<Item = (usize, Mark)>) {
        let event = |(offset, mark): (usize, Mark)| {
            let [kind, first, second] = match mark {
                Mark::At(_) => return None,
                Mark::Enters => [0, 0, 0],
                Mark::Jumps(site) if site.is_none() => return None,
                Mark::Jumps(site) => {
                    let spot = self.survey.spot(site);
                    [1, spot.place, spot.rest]
                }
                Mark::Begins(site) | Mark::Resumes(site) => match self.survey.spot(site).next {
                    0 => return None,
                    trail => [2, trail, 0],
                },
                Mark::Runs(site) => {
                    let spot = self.survey.spot(site);
                    let [if_true, if_false] = Some(spot.sides).filter(|it| *it != [0, 0])?;
                    [3 + spot.depth, if_true, if_false]
                }
            };
            Some([offset as u32, kind, first, second])
        };
        let rows: Vec<[u32; 4]> = marks.filter_map(event).collect();
        write_table(&mut self.encoded, &rows);
    }
}
