//! Finds each type's `packToBuilder` and `unpackFromSlice`, and instantiates those that are needed.

use rustc_hash::FxHashSet;

use super::Checker;
use super::overload::Candidate;
use crate::diagnostic::Diagnostic;
use crate::hir::{self, Access, FuncId};
use crate::source::{Span, Symbol};
use crate::types::{Ty, TyKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Direction {
    Pack,
    Unpack,
}

const BOTH: [Direction; 2] = [Direction::Pack, Direction::Unpack];

impl Direction {
    fn method(self) -> &'static str {
        match self {
            Direction::Pack => "packToBuilder",
            Direction::Unpack => "unpackFromSlice",
        }
    }
}

/// How many types a serializer is declared for.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Openness {
    OneType,
    Generic,
    AnyType,
}

/// Types to be written or read, each with the place that asks for it.
#[derive(Default)]
struct Needs {
    pending: Vec<(Ty, Direction, Span)>,
    seen: FxHashSet<(Ty, Direction)>,
    /// Whether to look behind `Cell<T>` and into maps as well.
    follows_references: bool,
}

impl Checker<'_> {
    pub(super) fn instantiate_serializers(&mut self, contract: Option<&hir::Contract>) {
        let is_declared = |it: Direction| {
            !self
                .resolver
                .methods_named(Symbol::intern(it.method()))
                .is_empty()
        };
        if !BOTH.into_iter().any(is_declared) {
            return;
        }
        BOTH.into_iter()
            .for_each(|direction| self.check_receivers(direction));
        self.satisfy(&mut interface_needs(contract));
        // A serializer may serialize further types, and so add functions to the list.
        let mut needs = Needs::default();
        let mut next = 0;
        while next < self.functions.len() {
            self.add_needs(FuncId(next as u32), &mut needs);
            self.satisfy(&mut needs);
            next += 1;
        }
        for ty in self.resolver.types.all_from(0) {
            BOTH.into_iter()
                .for_each(|direction| self.note_declared(ty, direction));
        }
    }

    fn check_receivers(&mut self, direction: Direction) {
        let resolver = &self.resolver;
        for method in resolver.methods_named(Symbol::intern(direction.method())) {
            let decl = &resolver.functions[method.0];
            let receiver = decl.receiver.unwrap_or(Ty::ERROR);
            let is_open = resolver.types.is_generic(receiver) || resolver.types.has_error(receiver);
            if resolver.types.header(receiver).is_none() && !is_open {
                let shown = resolver.types.show(receiver);
                let message = format!("`{}` cannot be declared for `{shown}`", direction.method());
                let help = "only a struct, an enum or an alias can have its own serializer";
                self.misfits
                    .push(Diagnostic::error(decl.syntax.name.span, message).help(help));
            }
        }
    }

    /// The names of the declarations that some serializer is written for.
    pub(super) fn serializer_owners(&self) -> FxHashSet<Span> {
        let resolver = &self.resolver;
        let methods = BOTH
            .iter()
            .flat_map(|it| resolver.methods_named(Symbol::intern(it.method())));
        let receivers = methods.filter_map(|method| resolver.functions[method.0].receiver);
        receivers
            .filter_map(|ty| Some(resolver.types.header(ty)?.span))
            .collect()
    }

    fn add_needs(&self, id: FuncId, needs: &mut Needs) {
        let function = self.function(id);
        let directions = match function.builtin().map(hir::Builtin::access) {
            Some(Access::Packs) => &BOTH[..1],
            Some(Access::Unpacks) => &BOTH[1..],
            Some(Access::Both) => &BOTH[..],
            _ => return,
        };
        let span = self.instances[&id].requested_at;
        for &ty in &function.type_args {
            needs
                .pending
                .extend(directions.iter().map(|&direction| (ty, direction, span)));
        }
    }

    fn satisfy(&mut self, needs: &mut Needs) {
        while let Some((ty, direction, span)) = needs.pending.pop() {
            if !needs.seen.insert((ty, direction)) {
                continue;
            }
            let candidates = self.serializer_candidates(ty, direction);
            match &candidates[..] {
                [] => {
                    let parts = self.serialized_parts(ty, needs.follows_references);
                    needs
                        .pending
                        .extend(parts.into_iter().map(|part| (part, direction, span)));
                }
                [only] => self.attach(ty, direction, only, span),
                [first, second, ..] => self.report_ambiguous_serializer(ty, [first, second], span),
            }
        }
    }

    fn serialized_parts(&self, ty: Ty, follows_references: bool) -> Vec<Ty> {
        let types = &self.resolver.types;
        match types.kind(ty) {
            TyKind::Alias(..) => types.alias_target(ty).into_iter().collect(),
            TyKind::Struct(_, args) if types.cell_payload(ty).is_some() && follows_references => {
                args.clone()
            }
            TyKind::Struct(..) => types.fields(ty).to_vec(),
            TyKind::Map(..) if !follows_references => Vec::new(),
            kind => kind.children(),
        }
    }

    /// The serializers that a type has as it is spelled. An alias gives way to what it names when
    /// the serializer of that is less generic than its own.
    fn serializer_candidates(&mut self, ty: Ty, direction: Direction) -> Vec<Candidate> {
        let own = self.own_serializers(ty, direction);
        let Some(openness) = own.first().map(|first| self.openness(first)) else {
            return own;
        };
        let mut link = ty;
        while let Some(target) = self.resolver.types.alias_target(link) {
            let inherited = self.own_serializers(target, direction);
            if inherited
                .iter()
                .any(|other| self.openness(other) < openness)
            {
                return Vec::new();
            }
            link = target;
        }
        own
    }

    /// A serializer belongs to the declaration that it names, and not to types that convert to it.
    /// One for a bare type parameter belongs to every declaration.
    fn own_serializers(&mut self, ty: Ty, direction: Direction) -> Vec<Candidate> {
        let types = &self.resolver.types;
        let is_fixed = types.is_stdlib(ty, "Cell") || types.is_stdlib(ty, "RemainingBitsAndRefs");
        let Some(header) = types
            .header(ty)
            .filter(|_| !types.is_generic(ty) && !is_fixed)
        else {
            return Vec::new();
        };
        let mut methods = self
            .resolver
            .methods_for(Symbol::intern(direction.method()), ty);
        methods.retain(|method| {
            let receiver = self.resolver.functions[method.0]
                .receiver
                .unwrap_or(Ty::ERROR);
            matches!(types.kind(receiver), TyKind::Param(_))
                || types
                    .header(receiver)
                    .is_some_and(|it| it.span == header.span)
        });
        let applicable = self.applicable(&methods, ty);
        self.most_specific(applicable, ty)
    }

    fn openness(&self, candidate: &Candidate) -> Openness {
        let types = &self.resolver.types;
        match types.kind(candidate.pattern) {
            TyKind::Param(_) => Openness::AnyType,
            _ if types.is_generic(candidate.pattern) => Openness::Generic,
            _ => Openness::OneType,
        }
    }

    /// Records that a serializer exists. One that is not generic is there to be called anyway.
    fn note_declared(&mut self, ty: Ty, direction: Direction) {
        let Some(candidate) = self.serializer_candidates(ty, direction).pop() else {
            return;
        };
        let entry = self.serializers.entry(ty).or_default();
        match direction {
            Direction::Pack => entry.declares_pack = true,
            Direction::Unpack => entry.declares_unpack = true,
        }
        let decl = &self.resolver.functions[candidate.decl.0];
        if !decl.is_generic() {
            self.attach(ty, direction, &candidate, decl.syntax.name.span);
        }
    }

    fn attach(&mut self, ty: Ty, direction: Direction, candidate: &Candidate, span: Span) {
        let signature = self.resolver.signature(candidate.decl);
        let args = signature
            .type_params
            .iter()
            .map(|it| candidate.deduction.get(&it.name).or(it.default));
        let Some(args) = args.collect() else {
            return self
                .misfits
                .push(self.wrong_signature(candidate, direction));
        };
        let Some(id) = self.instantiate(candidate.decl, args, span) else {
            return;
        };
        if !self.has_serializer_signature(id, ty, direction) {
            self.misfits
                .push(self.wrong_signature(candidate, direction));
        } else if self.function(id).return_ty == Ty::NEVER {
            let error = self.wrong_signature(candidate, direction);
            self.misfits.push(
                error
                    .note("it only throws, so its result is `never`")
                    .tolerated(),
            );
        }
        let entry = self.serializers.entry(ty).or_default();
        match direction {
            Direction::Pack => entry.pack = Some(id),
            Direction::Unpack => entry.unpack = Some(id),
        }
    }

    fn has_serializer_signature(&self, id: FuncId, ty: Ty, direction: Direction) -> bool {
        let (function, types) = (self.function(id), &self.resolver.types);
        let fits = |ty, wanted| types.same_at_runtime(ty, wanted) || types.has_error(ty);
        let mutates = |param: &hir::Param, wanted| param.is_mutate && fits(param.ty, wanted);
        let returns = |wanted| fits(function.return_ty, wanted) || function.return_ty == Ty::NEVER;
        match (direction, function.has_self, &function.params[..]) {
            (Direction::Pack, true, [value, builder]) => {
                !value.is_mutate && mutates(builder, Ty::BUILDER) && returns(Ty::VOID)
            }
            (Direction::Unpack, false, [slice]) => mutates(slice, Ty::SLICE) && returns(ty),
            _ => false,
        }
    }

    fn wrong_signature(&self, candidate: &Candidate, direction: Direction) -> Diagnostic {
        let decl = &self.resolver.functions[candidate.decl.0];
        let name = self.resolver.function_name(candidate.decl);
        let receiver = self.resolver.types.show(decl.receiver.unwrap_or(Ty::ERROR));
        let wanted = match direction {
            Direction::Pack => format!("fun {name}(self, mutate b: builder): void"),
            Direction::Unpack => format!("fun {name}(mutate s: slice): {receiver}"),
        };
        let message = format!("`{name}` does not have the signature of a serializer");
        Diagnostic::error(decl.syntax.name.span, message).help(format!("declare it as `{wanted}`"))
    }

    fn report_ambiguous_serializer(&mut self, ty: Ty, candidates: [&Candidate; 2], span: Span) {
        let [first, second] =
            candidates.map(|it| self.resolver.functions[it.decl.0].syntax.name.span);
        let message = format!(
            "more than one serializer applies to `{}`",
            self.resolver.types.show(ty)
        );
        let error = Diagnostic::error(second, message).label(first, "this one applies too");
        self.resolver
            .diagnostics
            .push(error.label(span, "needed here"));
    }
}

/// Bindings write and read all that a contract stores or exchanges, whatever its own code does.
fn interface_needs(contract: Option<&hir::Contract>) -> Needs {
    let mut needs = Needs {
        follows_references: true,
        ..Needs::default()
    };
    let listed = contract.into_iter().flat_map(|it| {
        [
            it.storage,
            it.storage_at_deployment,
            it.incoming_messages,
            it.incoming_external,
            it.outgoing_messages,
            it.emitted_events,
        ]
    });
    for (ty, span) in listed.flatten() {
        needs
            .pending
            .extend(BOTH.map(|direction| (ty, direction, span)));
    }
    needs
}
