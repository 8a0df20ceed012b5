//! Reads a source map. `docs/debugging.md` has the format.

use std::sync::OnceLock;

use crate::Cell;

/// A source map as `tolk!` embeds it. It is read when a run first needs it.
pub struct SourceMap {
    /// Each file's name, and whether that file still has the text that was compiled.
    files: &'static [(&'static str, bool)],
    data: &'static [u8],
    read: OnceLock<Option<Map>>,
}

impl SourceMap {
    /// Empty `data` stands for no map.
    pub const fn new(files: &'static [(&'static str, bool)], data: &'static [u8]) -> Self {
        let read = OnceLock::new();
        Self { files, data, read }
    }

    pub(crate) fn is_present(&self) -> bool {
        !self.data.is_empty()
    }

    /// The map, if `root` is the root of its code and it is sound.
    pub(super) fn of(&self, root: &Cell) -> Option<&Map> {
        let tables = self.data.strip_prefix(root.repr_hash().as_slice())?;
        let read = || Reader(tables).map(self.files, root.repr_hash().0);
        self.read.get_or_init(read).as_ref()
    }
}

/// A row of a table, counted from 1. 0 is none.
pub(super) type Row = u32;

pub(super) struct Map {
    pub(super) code_hash: [u8; 32],
    places: Vec<Place>,
    pub(super) probes: Vec<Probe>,
    /// A probe, and the trail that follows it.
    trails: Vec<[Row; 2]>,
    /// Each after the cells below it.
    pub(super) cells: Vec<CodeCell>,
}

#[derive(Clone, Copy)]
pub(super) struct Point {
    pub(super) file: &'static str,
    pub(super) is_current: bool,
    pub(super) line: u32,
    pub(super) column: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) point: Point,
    pub(super) function: &'static str,
    /// The place at which the function was inlined.
    caller: Row,
    /// An earlier place whose work the same instruction does.
    pub(super) merged: Row,
}

/// Something that coverage counts.
pub(super) struct Probe {
    pub(super) point: Point,
    pub(super) function: &'static str,
    pub(super) role: Role,
    /// The bytes that it spans, which tell two branches that start together apart.
    pub(super) length: u32,
    /// A run may pass it without our seeing it.
    pub(super) may_be_missed: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Function,
    Statement,
    Side(u32),
}

pub(super) struct CodeCell {
    /// By offset: the place plus one, or 0 for the entry's own code; and the rest of the trail.
    stretches: Vec<[u32; 3]>,
    pub(super) before: Events,
    pub(super) at_end: Events,
    pub(super) below: Vec<Link>,
}

/// A reference to more code.
pub(super) struct Link {
    pub(super) reference: u32,
    pub(super) cell: usize,
    pub(super) on_entry: Events,
}

/// By offset.
pub(super) struct Events(Vec<(u32, Event)>);

#[derive(Clone, Copy)]
pub(super) enum Event {
    /// A function starts.
    Enters,
    /// A tail call is made without an instruction.
    Jumps { place: Row, rest: Row },
    /// A trail starts.
    Passes(Row),
    /// The truth of the value at this depth of the stack decides which trail starts.
    Decides { depth: usize, trails: [Row; 2] },
}

impl Map {
    pub(super) fn place(&self, row: Row) -> Option<Place> {
        get(&self.places, row).copied()
    }

    /// A place, and then each call that it was inlined through.
    pub(super) fn inlined(&self, row: Row) -> impl Iterator<Item = Place> {
        std::iter::successors(self.place(row), |place| self.place(place.caller))
    }

    /// The indices of a trail's probes.
    pub(super) fn trail(&self, row: Row) -> impl Iterator<Item = usize> {
        let next = |[_, next]: &&[Row; 2]| get(&self.trails, *next);
        std::iter::successors(get(&self.trails, row), next).map(|[probe, _]| *probe as usize - 1)
    }
}

impl CodeCell {
    /// The place and the rest of the trail at an offset, unless it is in the entry's own code.
    pub(super) fn at(&self, offset: u32) -> Option<(Row, Row)> {
        let after = self.stretches.partition_point(|row| row[0] <= offset);
        let [_, place, rest] = self.stretches[after.checked_sub(1)?];
        Some((place.checked_sub(1)?, rest))
    }

    /// The VM may pass through such a cell without a step, as through a fork of the dictionary.
    pub(super) fn is_bare(&self) -> bool {
        self.stretches.is_empty()
    }
}

impl Events {
    pub(super) fn at(&self, offset: u32) -> impl Iterator<Item = Event> {
        let first = self.0.partition_point(|(at, _)| *at < offset);
        let here = self.0[first..].iter();
        here.map_while(move |&(at, event)| (at == offset).then_some(event))
    }
}

fn get<T>(table: &[T], row: Row) -> Option<&T> {
    table.get(row.checked_sub(1)? as usize)
}

/// A row may refer only to earlier rows, so that no walk can go round in circles.
fn earlier<T>(table: &[T], row: Row) -> Option<Row> {
    (row as usize <= table.len()).then_some(row)
}

struct Reader(&'static [u8]);

impl Reader {
    fn map(mut self, files: &[(&'static str, bool)], code_hash: [u8; 32]) -> Option<Map> {
        let points = self.table(|reader, _| {
            let [file, line, column] = reader.numbers()?;
            let &(file, is_current) = get(files, file)?;
            Some(Point {
                file,
                is_current,
                line,
                column,
            })
        })?;
        let functions = self.table(|reader, _| reader.text())?;
        let places = self.table(|reader, places| {
            let [point, function, caller, merged] = reader.numbers()?;
            Some(Place {
                point: *get(&points, point)?,
                function: get(&functions, function)?,
                caller: earlier(places, caller)?,
                merged: earlier(places, merged)?,
            })
        })?;
        let probes = self.probes(&points, &functions)?;
        let trails = self.table(|reader, trails| {
            let [probe, next] = reader.numbers()?;
            get(&probes, probe)?;
            Some([probe, earlier(trails, next)?])
        })?;
        let cells = self.table(Self::cell).filter(|cells| !cells.is_empty())?;
        Some(Map {
            code_hash,
            places,
            probes,
            trails,
            cells,
        })
    }

    fn probes(&mut self, points: &[Point], functions: &[&'static str]) -> Option<Vec<Probe>> {
        let mut probes = self.table(|reader, _| {
            let [point, function, role, length] = reader.numbers()?;
            Some(Probe {
                point: *get(points, point)?,
                function: get(functions, function)?,
                role: match role {
                    0 => Role::Function,
                    1 => Role::Statement,
                    side => Role::Side(side - 2),
                },
                length,
                may_be_missed: false,
            })
        })?;
        for [probe] in self.table(|reader, _| reader.numbers())? {
            probes
                .get_mut(probe.checked_sub(1)? as usize)?
                .may_be_missed = true;
        }
        Some(probes)
    }

    fn cell(&mut self, cells: &[CodeCell]) -> Option<CodeCell> {
        Some(CodeCell {
            stretches: self.table(|reader, _| reader.numbers())?,
            before: self.events()?,
            at_end: self.events()?,
            below: self.table(|reader, _| {
                let [reference, cell] = reader.numbers()?;
                Some(Link {
                    reference,
                    cell: earlier(cells, cell)?.checked_sub(1)? as usize,
                    on_entry: reader.events()?,
                })
            })?,
        })
    }

    fn events(&mut self) -> Option<Events> {
        let events = self.table(|reader, _| {
            let [offset, kind, first, second] = reader.numbers()?;
            let event = match kind {
                0 => Event::Enters,
                1 => Event::Jumps {
                    place: first,
                    rest: second,
                },
                2 => Event::Passes(first),
                _ => Event::Decides {
                    depth: kind as usize - 3,
                    trails: [first, second],
                },
            };
            Some((offset, event))
        });
        events.map(Events)
    }

    /// `row` also gets the rows so far.
    fn table<T>(&mut self, mut row: impl FnMut(&mut Self, &[T]) -> Option<T>) -> Option<Vec<T>> {
        let ([count], mut rows) = (self.numbers()?, Vec::new());
        for _ in 0..count {
            rows.push(row(self, &rows)?);
        }
        Some(rows)
    }

    fn text(&mut self) -> Option<&'static str> {
        let [length] = self.numbers()?;
        std::str::from_utf8(self.0.split_off(..length as usize)?).ok()
    }

    fn numbers<const N: usize>(&mut self) -> Option<[u32; N]> {
        let mut numbers = [0; N];
        for number in &mut numbers {
            *number = leb128::read::unsigned(&mut self.0).ok()?.try_into().ok()?;
        }
        Some(numbers)
    }
}
