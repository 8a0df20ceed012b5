//! Searches a type, and the cells that it refers to, for a part that cannot be serialized.

use rustc_hash::{FxHashMap, FxHashSet};

use super::fault::Fault;
use super::{CellLayout, Encoding, Size, UnionEncoding};
use crate::diagnostic::Diagnostic;
use crate::hir::{Function, Inlining, Node, Serializers};
use crate::limits;
use crate::source::Span;
use crate::types::{Ty, Types};

/// What is done with a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Direction {
    Pack,
    Unpack,
    /// It is only described, as in the ABI: either of the others will do for each part.
    Describe,
}

/// How many parts a type has at all depths, itself included; or why it cannot be serialized.
pub(super) type Verdict = Result<usize, Obstacle>;

/// The part of a type that has no encoding.
#[derive(Clone)]
pub(super) struct Obstacle {
    ty: Ty,
    fault: Fault,
    /// The fields that lead to it, innermost first: each a struct and an index.
    fields: Vec<(Ty, usize)>,
}

/// How many of the fields that lead to an obstacle are named.
const FIELDS_SHOWN: usize = 8;

impl Obstacle {
    fn new(ty: Ty, fault: Fault) -> Self {
        let fields = Vec::new();
        Self { ty, fault, fields }
    }

    /// An error that says `what` cannot be done, and why.
    pub(super) fn report(&self, types: &Types, span: Span, what: &str) -> Diagnostic {
        let reason = self.fault.describe(types, self.ty);
        let mut error = Diagnostic::error(span, format!("{what}: {reason}"));
        for &(owner, index) in &self.fields {
            let Some(def) = types.as_struct(owner) else {
                continue;
            };
            let (field, ty) = (&def.fields[index].name, types.fields(owner)[index]);
            let (owner, ty) = (types.show(owner), types.show(ty));
            error = error.note(format!("in field `{owner}.{field}`, of type `{ty}`"));
        }
        match self.fault.help(types, self.ty) {
            Some(help) => error.help(help),
            None => error,
        }
    }
}

impl CellLayout<'_> {
    /// Whether the type, all its parts and the contents of its typed cells have encodings.
    pub(crate) fn is_serializable(&self, ty: Ty, direction: Direction) -> bool {
        self.search(ty, direction).is_ok()
    }

    pub(super) fn search(&self, ty: Ty, direction: Direction) -> Result<(), Obstacle> {
        let mut search = Search {
            layout: self,
            direction,
            open: FxHashSet::default(),
            done: FxHashMap::default(),
            cells: vec![ty],
        };
        while let Some(contents) = search.cells.pop() {
            if let Err(obstacle) = search.visit(contents) {
                return Err(search.remember(ty, obstacle));
            }
        }
        let found = search.done.into_iter();
        let verdicts = found.map(|(ty, parts)| ((ty, direction), Ok(parts)));
        self.verdicts.borrow_mut().extend(verdicts);
        Ok(())
    }
}

struct Search<'a, 'p> {
    layout: &'a CellLayout<'p>,
    direction: Direction,
    /// The types that enclose the current one within its cell.
    open: FxHashSet<Ty>,
    /// The types that are sound if the waiting cells are, with their numbers of parts.
    done: FxHashMap<Ty, usize>,
    /// The contents of typed cells. They wait their turn, as a type may recur through a cell.
    cells: Vec<Ty>,
}

impl Search<'_, '_> {
    fn visit(&mut self, ty: Ty) -> Verdict {
        if let Some(&parts) = self.done.get(&ty) {
            return Ok(parts);
        }
        if let Some(known) = self.layout.verdicts.borrow().get(&(ty, self.direction)) {
            return known.clone();
        }
        if !self.open.insert(ty) {
            return Err(Obstacle::new(ty, Fault::ContainsItself));
        }
        let verdict = self.examine(ty);
        let parts = verdict.map_err(|obstacle| self.remember(ty, obstacle))?;
        self.open.remove(&ty);
        self.done.insert(ty, parts);
        Ok(parts)
    }

    fn remember(&self, ty: Ty, obstacle: Obstacle) -> Obstacle {
        let mut verdicts = self.layout.verdicts.borrow_mut();
        verdicts.insert((ty, self.direction), Err(obstacle.clone()));
        obstacle
    }

    fn examine(&mut self, ty: Ty) -> Verdict {
        let types = self.layout.types;
        let encoding = self.layout.encoding_or_fault(ty);
        let encoding = encoding.map_err(|fault| self.bare(ty, fault))?;
        if let Encoding::Ref | Encoding::MaybeRef = encoding {
            let cell = types.optional_inner(ty).unwrap_or(ty);
            self.cells.extend(types.cell_payload(cell));
        }
        let mut parts = 1;
        for (index, part) in encoding.parts().into_iter().enumerate() {
            parts += self.visit(part).map_err(|mut obstacle| {
                if types.as_struct(ty).is_some() && obstacle.fields.len() < FIELDS_SHOWN {
                    obstacle.fields.push((ty, index));
                }
                obstacle
            })?;
        }
        if parts > limits::SERIALIZED_PARTS {
            return Err(self.bare(ty, Fault::TooManyParts));
        }
        self.judge(ty, &encoding).map(|()| parts)
    }

    fn bare(&self, ty: Ty, fault: Fault) -> Obstacle {
        Obstacle::new(self.layout.types.unalias(ty), fault)
    }

    /// Looks for what is wrong with the type itself, once its parts are known to be sound.
    fn judge(&self, ty: Ty, encoding: &Encoding) -> Result<(), Obstacle> {
        let reading = self.direction == Direction::Unpack;
        let fault = match encoding {
            Encoding::Slice if reading => Some(Fault::SliceIsWriteOnly),
            Encoding::Builder if reading => Some(Fault::BuilderIsWriteOnly),
            Encoding::Array(item) => self.item_fault(*item),
            Encoding::Union(union) => self.void_fault(union),
            Encoding::Custom(owner, serializers) => {
                let fault = self.serializer_fault(serializers);
                return fault.map_or(Ok(()), |fault| Err(Obstacle::new(*owner, fault)));
            }
            _ => None,
        };
        fault.map_or(Ok(()), |fault| Err(self.bare(ty, fault)))
    }

    fn item_fault(&self, item: Ty) -> Option<Fault> {
        let size = self.layout.size(item);
        let too_many_refs = size.max_refs >= Size::CELL_REFS && !size.is_unbounded();
        if size.max_bits == 0 && size.max_refs == 0 {
            Some(Fault::EmptyItem(item))
        } else if size.min_bits >= Size::CELL_BITS - 1 || too_many_refs {
            Some(Fault::OversizedItem(item))
        } else {
            None
        }
    }

    fn void_fault(&self, union: &UnionEncoding) -> Option<Fault> {
        let only = &union.variants[0];
        (only.prefix.bits == 0 && self.layout.size(only.ty).may_be_empty())
            .then_some(Fault::LikeVoid(only.ty))
    }

    fn serializer_fault(&self, serializers: &Serializers) -> Option<Fault> {
        let (declared, function, missing, name) = match self.direction {
            Direction::Describe => return None,
            Direction::Pack => (
                serializers.declares_pack,
                serializers.pack,
                Fault::NoPacker,
                "packToBuilder",
            ),
            Direction::Unpack => (
                serializers.declares_unpack,
                serializers.unpack,
                Fault::NoUnpacker,
                "unpackFromSlice",
            ),
        };
        match function {
            _ if !declared => Some(missing),
            Some(id) if !is_inlinable(&self.layout.program[id]) => Some(Fault::NotInlinable(name)),
            _ => None,
        }
    }
}

fn is_inlinable(function: &Function) -> bool {
    let Some(code) = function.code() else {
        return true;
    };
    let returns_early =
        (code.nodes()).any(|node| matches!(node, Node::Stmt(stmt) if code.is_early_return(stmt)));
    !returns_early && matches!(function.inlining, Inlining::Auto | Inlining::Always)
}
