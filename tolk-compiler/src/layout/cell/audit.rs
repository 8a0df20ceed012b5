//! Reports each place where a program asks for a serialization that does not exist.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{CellLayout, Direction, Encoding, Size};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::hir::{Builtin, ExprKind, FuncId, Function, Node};
use crate::source::Span;
use crate::types::{Ty, TyKind};

/// Checks all uses of serialization, all `map` types, enums and the `contract` directive.
/// Lowering may assume that what passes has an encoding.
pub(crate) fn audit(layout: &CellLayout, diagnostics: &mut Diagnostics) {
    let program = layout.program;
    let mut audit = Audit {
        layout,
        diagnostics,
        serialized_by: FxHashMap::default(),
        searched_for_asm: FxHashSet::default(),
    };
    audit.enums();
    for &(map, span) in &program.maps {
        audit.map(map, span);
    }
    for (id, function) in program.all_functions() {
        audit.function(id, function);
    }
    audit.endless_serializers();
    audit.client_types();
    audit.contract();
}

struct Audit<'a, 'p> {
    layout: &'a CellLayout<'p>,
    diagnostics: &'a mut Diagnostics,
    /// The types that each function's own body writes and reads.
    serialized_by: FxHashMap<FuncId, Vec<(Ty, Direction)>>,
    searched_for_asm: FxHashSet<Ty>,
}

impl Audit<'_, '_> {
    /// Reports `what` unless the type can be serialized, and tells whether it can.
    fn require(&mut self, ty: Ty, direction: Direction, span: Span, what: &str) -> bool {
        let Err(obstacle) = self.layout.search(ty, direction) else {
            self.tolerate_asm_serializers(ty, span);
            return true;
        };
        let types = self.layout.types;
        let what = format!("`{}` {what}", types.show(ty));
        self.diagnostics.push(obstacle.report(types, span, &what));
        false
    }

    /// The official compiler serializes no type that has a part with an `asm` serializer.
    fn tolerate_asm_serializers(&mut self, ty: Ty, span: Span) {
        let (program, types) = (self.layout.program, self.layout.types);
        let mut pending = vec![ty];
        while let Some(part) = pending.pop().filter(|_| !program.serializers.is_empty()) {
            if !self.searched_for_asm.insert(part) {
                continue;
            }
            pending.extend(types.cell_payload(types.optional_inner(part).unwrap_or(part)));
            match self.layout.encoding(part) {
                Some(Encoding::Custom(_, custom)) => {
                    let halves = custom.pack.into_iter().chain(custom.unpack);
                    for half in halves
                        .map(|id| &program[id])
                        .filter(|it| it.code().is_none())
                    {
                        let message =
                            format!("the serializer `{}` has an `asm` body", half.header.name);
                        let warning = Diagnostic::unofficial(span, message)
                            .label(half.header.span, "declared here")
                            .help("call an `asm` function from a body in Tolk");
                        self.diagnostics.push(warning);
                    }
                }
                encoding => pending.extend(encoding.iter().flat_map(Encoding::parts)),
            }
        }
    }

    fn require_both(&mut self, ty: Ty, span: Span, what: &str) {
        if self.require(ty, Direction::Unpack, span, what) {
            self.require(ty, Direction::Pack, span, what);
        }
    }

    fn function(&mut self, id: FuncId, function: &Function) {
        let Some(code) = function.code() else {
            return;
        };
        for node in code.nodes() {
            if let Node::Expr(expr) = node
                && let ExprKind::Call { callee, .. } | ExprKind::Function(callee) = code[expr].kind
            {
                self.call(id, &self.layout.program[callee], code[expr].span);
            }
        }
    }

    fn call(&mut self, caller: FuncId, callee: &Function, span: Span) {
        use Builtin as B;
        let (Some(builtin), Some(&ty)) = (callee.builtin(), callee.type_args.first()) else {
            return;
        };
        let (direction, what) = match builtin {
            B::ToCell | B::StoreAny => (Direction::Pack, "cannot be serialized"),
            B::CreateMessage | B::CreateExternalLogMessage => {
                (Direction::Pack, "cannot be a message's body")
            }
            B::FromCell | B::FromSlice | B::CellLoad | B::LoadAny | B::SkipAny => {
                (Direction::Unpack, "cannot be deserialized")
            }
            B::EstimateSerialization => {
                self.require(ty, Direction::Describe, span, "has no size in a cell");
                return;
            }
            B::SerializationPrefix => return self.prefix(ty, span),
            _ => return,
        };
        if self.require(ty, direction, span, what) {
            self.overflow(ty);
            let uses = self.serialized_by.entry(caller).or_default();
            uses.push((ty, direction));
        }
    }

    fn prefix(&mut self, ty: Ty, span: Span) {
        let name = self.layout.types.show(ty);
        if self.layout.custom_serializers(ty).is_some() {
            let message = format!("`{name}` has a custom serializer, so its prefix is not known");
            self.diagnostics.error(span, message);
        } else if self.layout.prefix(ty).is_none() {
            let message = format!("`{name}` has no serialization prefix");
            self.diagnostics.error(span, message);
        }
    }

    /// A struct that makes up a whole value, variant or array item must be sure to fit in a cell.
    fn overflow(&mut self, ty: Ty) {
        let types = self.layout.types;
        match self.layout.encoding(ty) {
            Some(Encoding::Maybe(inner) | Encoding::Array(inner)) => self.overflow(inner),
            Some(Encoding::Union(union)) => {
                let variants = union.variants.iter();
                variants.for_each(|variant| self.overflow(variant.ty));
            }
            Some(Encoding::Sequence { .. }) if !types.is_stdlib(types.unalias(ty), UNCHECKED) => {
                if let Some(def) = types.as_struct(ty).filter(|def| !def.may_overflow_cell)
                    && let Some(excess) = excess(self.layout.size(ty))
                {
                    let name = types.show(types.unalias(ty));
                    let message = format!("struct `{name}` may not fit in a cell: {excess}");
                    let help = "move some fields into a `Cell<T>`, or accept exit code 8 \
                        with `@overflow1023_policy(\"suppress\")`";
                    let error = Diagnostic::error(def.header.span, message).help(help);
                    self.diagnostics.push(error);
                }
            }
            _ => {}
        }
    }

    fn map(&mut self, map: Ty, span: Span) {
        let types = self.layout.types;
        let &TyKind::Map(key, value) = types.shape(map) else {
            return;
        };
        if types.is_generic(map) {
            return;
        }
        self.map_key(key, span);
        if !self.layout.is_raw_value(value) {
            self.require_both(value, span, "cannot be a map's value");
        }
    }

    fn map_key(&mut self, key: Ty, span: Span) {
        let what = "cannot be a map's key";
        if !self.require(key, Direction::Pack, span, what) {
            return;
        }
        let size = self.layout.size(key);
        let reason = match size.fixed_bits() {
            Some(..=Size::CELL_BITS) => return,
            Some(bits) => format!("it takes {bits} bits, and a key has at most 1023"),
            None if size.is_unbounded() => "it has no fixed width".into(),
            None if size.min_bits == size.max_bits => "it can hold a reference".into(),
            None => format!(
                "its width varies from {} to {} bits",
                size.min_bits, size.max_bits
            ),
        };
        let message = format!("`{}` {what}: {reason}", self.layout.types.show(key));
        let help = "use a type of one width, such as `uint64`, `address` or `bits256`";
        self.diagnostics
            .push(Diagnostic::error(span, message).help(help));
    }

    fn enums(&mut self) {
        let types = self.layout.types;
        for def in types.enum_ids().map(|id| types.enum_def(id)) {
            let (Some(ty), Some(int)) = (def.serialized_as, self.layout.enum_encoding(def)) else {
                continue;
            };
            let (least, greatest) = int.range();
            for member in &def.members {
                let (name, value) = (&member.name, &member.value);
                if *value < least || *value > greatest {
                    let ty = types.show(ty);
                    let message = format!("`{name}` is {value}, which does not fit in `{ty}`");
                    let error = Diagnostic::error(def.header.span, message);
                    self.diagnostics
                        .push(error.label(member.span, "this member"));
                }
            }
        }
    }

    /// Serializers are expanded in place, so one cannot lead back to itself.
    fn endless_serializers(&mut self) {
        let program = self.layout.program;
        let all = program.serializers.values();
        let mut ids: Vec<FuncId> = all
            .flat_map(|s| s.pack.into_iter().chain(s.unpack))
            .collect();
        ids.sort();
        for id in ids
            .into_iter()
            .filter(|&id| self.reaches_itself(id))
            .collect::<Vec<_>>()
        {
            let header = &program[id].header;
            let message = format!("`{}` serializes its own type, without end", header.name);
            self.diagnostics.error(header.span, message);
        }
    }

    fn reaches_itself(&self, serializer: FuncId) -> bool {
        let uses = |id| self.serialized_by.get(&id).into_iter().flatten().copied();
        let mut pending: Vec<_> = uses(serializer).collect();
        let mut seen = FxHashSet::default();
        while let Some((ty, direction)) = pending.pop() {
            if !seen.insert((ty, direction)) {
                continue;
            }
            match self.layout.encoding(ty) {
                Some(Encoding::Custom(_, custom)) => {
                    let id = match direction {
                        Direction::Pack => custom.pack,
                        _ => custom.unpack,
                    };
                    if id == Some(serializer) {
                        return true;
                    }
                    pending.extend(id.into_iter().flat_map(uses));
                }
                Some(encoding) => {
                    let parts = encoding.parts().into_iter();
                    pending.extend(parts.map(|part| (part, direction)));
                }
                None => {}
            }
        }
        false
    }

    fn client_types(&mut self) {
        let types = self.layout.types;
        let fields = types
            .struct_ids()
            .flat_map(|id| &types.struct_def(id).fields);
        for (ty, span) in fields.filter_map(|field| field.client_type) {
            if !types.is_generic(ty) {
                self.require(ty, Direction::Describe, span, "cannot be a client's type");
            }
        }
    }

    fn contract(&mut self) {
        let Some(contract) = &self.layout.program.contract else {
            return;
        };
        let storages = [contract.storage, contract.storage_at_deployment];
        for (ty, span) in storages.into_iter().flatten() {
            self.require_both(ty, span, "cannot be a contract's storage");
        }
        let messages = [
            contract.incoming_messages,
            contract.incoming_external,
            contract.outgoing_messages,
            contract.emitted_events,
        ];
        for (ty, span) in messages.into_iter().flatten() {
            self.require_both(ty, span, "cannot be a contract's messages");
        }
    }
}

/// The wrapper by which a program takes the risk of an overflow on itself.
const UNCHECKED: &str = "UnsafeBodyNoRef";

fn excess(size: Size) -> Option<String> {
    let (what, least, most, limit) = match size {
        _ if size.is_unbounded() => return None,
        _ if size.max_bits > Size::CELL_BITS => {
            ("bits", size.min_bits, size.max_bits, Size::CELL_BITS)
        }
        _ => ("references", size.min_refs, size.max_refs, Size::CELL_REFS),
    };
    let range = match least == most {
        true => format!("{most}"),
        false => format!("{least} to {most}"),
    };
    (most > limit).then(|| format!("it takes {range} {what}, and a cell holds {limit}"))
}
