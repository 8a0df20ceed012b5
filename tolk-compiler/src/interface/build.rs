//! Gathers a checked program's interface: what its directive declares and what its code does.

use rustc_hash::FxHashSet;

use super::comment::GetterComment;
use super::translate::{Translator, header};
use super::usage::{self, Usage};
use super::{Constant, Export, Field, Getter, Header, Interface, Messages, ThrownError, TypeId};
use crate::hir::{Contract, FuncId, Function, FunctionKind, Program};
use crate::official::Layout;
use crate::source::Span;
use crate::types::{Ty, TyKind};

/// A function that was found for a name in [`Options::exports`](crate::Options::exports).
#[derive(Clone, Copy, Debug)]
pub(crate) struct Exported {
    pub function: FuncId,
    /// Its id in the separate code that holds the exported functions.
    pub method_id: i32,
    /// False where it returns `self`, and its caller has that already.
    pub leaves_result: bool,
}

/// The interface, and the custom serializers that it names, each with its method id.
pub(crate) fn build(
    layout: &Layout,
    exports: &[Result<Exported, String>],
) -> (Interface, Vec<(FuncId, i32)>) {
    let program = layout.program;
    let mut builder = Builder {
        program,
        translator: Translator::new(layout),
        interface: Interface::default(),
    };
    builder.add_functions();
    if let Some(contract) = &program.contract {
        builder.add_directive(contract);
    }
    builder.add_constants();
    builder.add_exports(exports);
    builder.interface.errors.sort_by_key(|error| error.code);
    builder.translator.finish(builder.interface)
}

struct Builder<'a, 'p> {
    program: &'a Program,
    translator: Translator<'a, 'p>,
    interface: Interface,
}

impl Builder<'_, '_> {
    fn add_functions(&mut self) {
        let program = self.program;
        let reachable = usage::reachable(program);
        let (mut sent, mut emitted) = (Vec::new(), Vec::new());
        let mut thrown = FxHashSet::default();
        for (_, function) in program
            .all_functions()
            .filter(|(id, _)| reachable.contains(id))
        {
            for usage in usage::usages(program, function) {
                match usage {
                    Usage::Sends(body) => sent.push(body),
                    Usage::Emits(body) => emitted.push(body),
                    Usage::Throws(error) if thrown.insert(error.clone()) => {
                        self.interface.errors.push(error);
                    }
                    Usage::Throws(_) => {}
                }
            }
            self.add_if_getter(function);
            if function.kind == FunctionKind::OnExternalMessage && program.contract.is_some() {
                self.interface.incoming_external = self.derived_messages(vec![Ty::SLICE]);
            }
        }
        self.interface.outgoing_messages = self.derived_messages(sent);
        self.interface.emitted_events = self.derived_messages(emitted);
    }

    fn add_exports(&mut self, found: &[Result<Exported, String>]) {
        let program = self.program;
        self.interface.exports = (found.iter().cloned())
            .map(|it| it.map(|it| self.exported(it)))
            .collect();
        let reachable =
            usage::reachable_from(program, found.iter().flatten().map(|it| it.function));
        let functions = program
            .all_functions()
            .filter(|(id, _)| reachable.contains(id));
        for usage in functions.flat_map(|(_, function)| usage::usages(program, function)) {
            if let Usage::Throws(error) = usage
                && !self.interface.export_errors.contains(&error)
            {
                self.interface.export_errors.push(error);
            }
        }
    }

    fn exported(&mut self, exported: Exported) -> Export {
        let function = &self.program[exported.function];
        let mutated = (0..function.params.len()).filter(|&index| function.params[index].is_mutate);
        let result = self.program.types.unalias(function.return_ty);
        Export {
            function: self.getter(function, exported.method_id),
            mutated: mutated.collect(),
            has_result: exported.leaves_result && result != Ty::VOID && result != Ty::NEVER,
        }
    }

    fn add_if_getter(&mut self, function: &Function) {
        use FunctionKind as Kind;
        if let (Kind::Getter | Kind::Main, Some(method_id)) = (function.kind, function.method_id) {
            let getter = self.getter(function, method_id);
            self.interface.getters.push(getter);
        }
    }

    fn getter(&mut self, function: &Function, method_id: i32) -> Getter {
        let comment = GetterComment::parse(&function.header.doc);
        let params = function.params.iter().map(|param| Field {
            header: Header {
                name: param.name.clone(),
                span: param.span,
                doc: comment.param(&param.name),
            },
            ty: self.translator.ty(param.ty),
            client_type: None,
            default: param
                .default
                .as_ref()
                .and_then(|it| self.translator.value(it)),
        });
        Getter {
            header: Header {
                doc: comment.own(),
                ..header(&function.header)
            },
            method_id,
            params: params.collect(),
            result: self.translator.ty(function.return_ty),
        }
    }

    fn derived_messages(&mut self, all: Vec<Ty>) -> Messages {
        let types = &self.program.types;
        let mut bodies: Vec<Ty> = Vec::new();
        for body in all {
            if !bodies.iter().any(|&known| types.equal(known, body)) {
                bodies.push(body);
            }
        }
        Messages {
            declared: None,
            bodies: self.translator.all(&bodies),
        }
    }

    /// What the directive declares replaces what the code shows.
    fn add_directive(&mut self, contract: &Contract) {
        self.interface.contract = Some(header(&contract.header));
        self.interface.author = contract.author.clone();
        self.interface.version = contract.version.clone();
        self.interface.description = contract.description.clone();
        self.interface.storage = self.declared(contract.storage);
        self.interface.storage_at_deployment = self.declared(contract.storage_at_deployment);
        if let Some((ty, _)) = contract.incoming_messages {
            self.interface.incoming_messages = self.declared_messages(ty);
        }
        if let Some((ty, _)) = contract.incoming_external {
            self.interface.incoming_external = self.declared_messages(ty);
        }
        if let Some((ty, _)) = contract.outgoing_messages {
            self.interface.outgoing_messages = self.declared_sent(ty);
        }
        if let Some((ty, _)) = contract.emitted_events {
            self.interface.emitted_events = self.declared_sent(ty);
        }
        if let Some((ty, _)) = contract.thrown_errors {
            self.interface.errors = self.declared_errors(ty);
            self.export(self.program.types.variants_or_self(&ty));
        }
        if let Some((ty, _)) = contract.force_abi_export {
            match self.program.types.shape(ty) {
                TyKind::Tensor(items) => self.export(items),
                _ => self.export(self.program.types.variants_or_self(&ty)),
            }
        }
    }

    fn declared(&mut self, property: Option<(Ty, Span)>) -> Option<TypeId> {
        property.map(|(ty, _)| self.translator.ty(ty))
    }

    fn declared_messages(&mut self, ty: Ty) -> Messages {
        Messages {
            declared: Some(self.translator.ty(ty)),
            bodies: self
                .translator
                .all(self.program.types.variants_or_self(&ty)),
        }
    }

    fn declared_sent(&mut self, ty: Ty) -> Messages {
        let types = &self.program.types;
        let bodies = types
            .variants_or_self(&ty)
            .iter()
            .filter_map(|&it| usage::message_body(types, it));
        Messages {
            declared: Some(self.translator.ty(ty)),
            ..self.derived_messages(bodies.collect())
        }
    }

    fn declared_errors(&self, ty: Ty) -> Vec<ThrownError> {
        let types = &self.program.types;
        let mut errors = Vec::new();
        for &variant in types.variants_or_self(&ty) {
            if let TyKind::Enum(id) = *types.shape(variant) {
                let members = 0..types.enum_def(id).members.len();
                errors.extend(members.filter_map(|it| usage::member_error(self.program, id, it)));
            }
        }
        errors
    }

    fn export(&mut self, types: &[Ty]) {
        let types = self.translator.all(types);
        self.interface.also_exported.extend(types);
    }

    fn add_constants(&mut self) {
        for constant in &self.program.constants {
            if !constant.header.in_stdlib
                && let Some(value) = self.translator.value(&constant.value)
            {
                let header = header(&constant.header);
                self.interface.constants.push(Constant { header, value });
            }
        }
    }
}
