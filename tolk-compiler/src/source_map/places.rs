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
    known: FxHashMap<(PlaceId, u32), u32>,
}

impl Numbering {
    /// Lists every probe, also those of code that is not in the contract.
    pub fn new(places: &Places) -> Numbering {
        let mut numbering = Numbering::default();
        for place in places.all() {
            numbering.probe_of(place, places);
        }
        numbering
    }

    /// The number of the probe that was set at a place.
    pub fn probe(&mut self, mut id: PlaceId, places: &Places) -> Option<u32> {
        while let Place::Inlined { inner, .. } = places.get(id)? {
            id = inner;
        }
        self.probe_of(places.get(id)?, places)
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
        if let Some(&number) = self.known.get(&(id, caller)) {
            return number;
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
        self.known.insert((id, caller), number);
        number
    }

    fn written(&mut self, span: Span, function: u32, places: &Places) -> [u32; 2] {
        let name = places.functions[function as usize].clone();
        let end = span.start;
        let point = self.points.number(Span { end, ..span });
        [point, self.functions.number(name)]
    }
}
