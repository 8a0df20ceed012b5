//! Numbers the places and probes that a map refers to.

use rustc_hash::FxHashMap;

use super::numbers::Table;
use crate::source::{Place, PlaceId, Places, Role, Span};

#[derive(Default)]
pub(super) struct Numbering {
    /// Where spans start, as empty spans.
    pub points: Table<Span>,
    pub functions: Table<String>,
    /// A point, its function, the place that it was inlined at, and a place merged into it.
    pub places: Table<[u32; 4]>,
    /// The copies of a generic function share their probes.
    probes: Table<(Span, Role)>,
    /// For each of `probes`: its point, its function, its role and how many bytes it spans.
    pub probe_rows: Vec<[u32; 4]>,
    /// For each place, the probe that was set there.
    probe_at: Vec<Option<u32>>,
    /// For each function of [`Places`], its number, or 0 while it has none.
    function_numbers: Vec<u32>,
    /// For each place, its number outside any inlined call, or 0 while it has none.
    outermost: Vec<u32>,
    /// The same for a place and the number of such a call.
    inlined: FxHashMap<(PlaceId, u32), u32>,
}

impl Numbering {
    /// Lists every probe, also those of code that is not in the contract.
    pub fn new(places: &Places) -> Numbering {
        let mut numbering = Numbering {
            probe_at: vec![None],
            function_numbers: vec![0; places.functions.len()],
            ..Numbering::default()
        };
        for place in places.all() {
            let probe = match place {
                Place::Inlined { inner, .. } => numbering.probe(inner),
                _ => numbering.probe_of(place, places),
            };
            numbering.probe_at.push(probe);
        }
        numbering.outermost = vec![0; numbering.probe_at.len()];
        numbering
    }

    /// The number of the probe that was set at a place.
    pub fn probe(&self, id: PlaceId) -> Option<u32> {
        self.probe_at[id.index()]
    }

    fn probe_of(&mut self, place: Place, places: &Places) -> Option<u32> {
        let Place::Written {
            span,
            function,
            role,
        } = place
        else {
            return None;
        };
        let kind = match role {
            Role::Expression => return None,
            Role::Function => 0,
            Role::Statement => 1,
            Role::Side(side) => 2 + side,
        };
        let number = self.probes.number((span, role));
        if number as usize > self.probe_rows.len() {
            let [point, function] = self.written(span, function, places);
            let length = span.end - span.start;
            self.probe_rows.push([point, function, kind, length]);
        }
        Some(number)
    }

    /// The number of a place in a function that was inlined at the place numbered `caller`.
    pub fn place(&mut self, id: PlaceId, caller: u32, places: &Places) -> u32 {
        let known = match caller {
            0 => self.outermost[id.index()],
            _ => *self.inlined.get(&(id, caller)).unwrap_or(&0),
        };
        if known != 0 {
            return known;
        }
        let number = match places.get(id) {
            None => caller,
            Some(Place::Written { span, function, .. }) => {
                let [point, function] = self.written(span, function, places);
                self.places.number([point, function, caller, 0])
            }
            Some(Place::Inlined { inner, call }) => {
                let call = self.place(call, caller, places);
                self.place(inner, call, places)
            }
            Some(Place::Merged { earlier, later }) => {
                let [earlier, later] = [earlier, later].map(|id| self.place(id, caller, places));
                let mut row = self.places.rows[later as usize - 1];
                row[3] = match self.places.rows[earlier as usize - 1] {
                    [.., 0] if earlier == later => 0,
                    [.., 0] => earlier,
                    [.., earliest] => earliest,
                };
                self.places.number(row)
            }
        };
        match caller {
            0 => self.outermost[id.index()] = number,
            _ => _ = self.inlined.insert((id, caller), number),
        }
        number
    }

    fn written(&mut self, span: Span, function: u32, places: &Places) -> [u32; 2] {
        let number = &mut self.function_numbers[function as usize];
        if *number == 0 {
            *number = self
                .functions
                .number(places.functions[function as usize].clone());
        }
        let end = span.start;
        [self.points.number(Span { end, ..span }), *number]
    }
}
