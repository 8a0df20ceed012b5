//! Gathers a checked program's interface: what its directive declares and what its code does.

use super::abi::parameter_name;
use super::comment::GetterComment;
use super::model::AbiContents;
use super::recast::recasts;
use super::survey::{Reading, Survey};
use super::translate::{Translator, header};
use super::usage::{self, Usage};
use super::{Constant, Export, Field, Getter, Header, Interface, Messages, TypeId};
use crate::hir::{Contract, FuncId, Function, FunctionKind, Param, Program, Rules};
use crate::official::Layout;
use crate::source::Span;
use crate::types::Ty;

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
        layout,
        translator: Translator::new(layout),
        interface: Interface::default(),
    };
    builder.add_getters();
    let mentioned = usage::mentioned_functions(program);
    let is_mentioned = |id| mentioned.contains(&id);
    let survey = Survey::new(
        program,
        program.contract.as_ref(),
        is_mentioned,
        Reading::Released,
    );
    builder.add_messages_and_storage(&survey);
    builder.add_constants();
    builder.add_exports(exports);
    builder.add_abi_contents(match program.rules {
        Rules::FirstRelease => survey,
        _ => {
            let is_reached = |id| layout.reach.has_function(id);
            Survey::new(
                program,
                program.described_contract(),
                is_reached,
                Reading::Official,
            )
        }
    });
    builder.translator.finish(builder.interface)
}

/// Picks one property of a directive.
type Property = fn(&Contract) -> Option<(Ty, Span)>;

struct Builder<'a, 'p> {
    program: &'a Program,
    layout: &'a Layout<'p>,
    translator: Translator<'a, 'p>,
    interface: Interface,
}

impl Builder<'_, '_> {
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
        for usage in functions.flat_map(|(_, function)| usage::usages(program, function, false)) {
            if let Usage::Throws(error, _) = usage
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

    fn add_getters(&mut self) {
        use FunctionKind as Kind;
        for function in &self.program.functions {
            if let (Kind::Getter | Kind::Main, Some(id)) = (function.kind, function.method_id) {
                let mut getter = self.getter(function, id);
                if let Some(&released) = self.program.released_results.get(&id)
                    && released != function.return_ty
                    && let Some(recasts) = recasts(self.layout, function.return_ty, released)
                {
                    (getter.bound_result, getter.recasts) = (self.translator.ty(released), recasts);
                }
                self.interface.getters.push(getter);
            }
        }
    }

    fn getter(&mut self, function: &Function, method_id: i32) -> Getter {
        let comment = GetterComment::parse(&function.header.doc);
        let params = function
            .params
            .iter()
            .map(|param| match function.takes_message {
                true => self.message_body(param),
                false => self.parameter(param, &comment),
            });
        let params = params.collect();
        let message = function.params.first().filter(|_| function.takes_message);
        let result = self.translator.ty(function.return_ty);
        Getter {
            params,
            message: message.map(|param| self.parameter(param, &comment)),
            header: Header {
                doc: comment.own,
                ..header(&function.header)
            },
            method_id,
            result,
            bound_result: result,
            recasts: Vec::new(),
        }
    }

    fn parameter(&mut self, param: &Param, comment: &GetterComment) -> Field {
        Field {
            header: Header {
                name: param.name.clone(),
                span: param.span,
                doc: comment.param(parameter_name(&param.name)),
            },
            ty: self.translator.ty(param.ty),
            client_type: None,
            default: param
                .default
                .as_ref()
                .and_then(|it| self.translator.value(it)),
        }
    }

    /// A `main` that takes the incoming message finds only the body on the stack.
    fn message_body(&mut self, message: &Param) -> Field {
        Field {
            header: Header {
                name: "in.body".to_owned(),
                span: message.span,
                doc: String::new(),
            },
            ty: self.translator.ty(Ty::SLICE),
            client_type: None,
            default: None,
        }
    }

    fn add_messages_and_storage(&mut self, survey: &Survey) {
        let contract = self.program.contract.as_ref();
        self.interface.contract = contract.map(|it| header(&it.header));
        self.interface.description = contract.and_then(|it| it.description.clone());
        self.interface.errors = survey.errors.clone();
        self.interface.storage = self.declared(contract, |it| it.storage);
        self.interface.storage_at_deployment =
            self.declared(contract, |it| it.storage_at_deployment);
        self.interface.incoming_messages =
            self.messages(&survey.incoming_messages, |it| it.incoming_messages);
        self.interface.incoming_external =
            self.messages(&survey.incoming_external, |it| it.incoming_external);
        self.interface.outgoing_messages =
            self.messages(&survey.outgoing_messages, |it| it.outgoing_messages);
        self.interface.emitted_events =
            self.messages(&survey.emitted_events, |it| it.emitted_events);
    }

    fn declared(&mut self, contract: Option<&Contract>, property: Property) -> Option<TypeId> {
        contract
            .and_then(property)
            .map(|(ty, _)| self.translator.ty(ty))
    }

    fn messages(&mut self, bodies: &[Ty], property: Property) -> Messages {
        Messages {
            declared: self.declared(self.program.contract.as_ref(), property),
            bodies: self.translator.all(bodies),
        }
    }

    fn add_abi_contents(&mut self, survey: Survey) {
        let contract = self.program.described_contract();
        let text = |property: fn(&Contract) -> &Option<String>| {
            contract
                .and_then(|it| property(it).clone())
                .unwrap_or_default()
        };
        let mut also_exported = survey.error_types;
        if let Some((ty, _)) = contract.and_then(|it| it.force_abi_export) {
            also_exported.extend(self.program.types.listed(&ty));
        }
        self.interface.abi_contents = AbiContents {
            is_of_first_release: self.program.rules == Rules::FirstRelease,
            name: contract.map_or_else(String::new, |it| it.header.name.clone()),
            author: text(|it| &it.author),
            version: text(|it| &it.version),
            description: text(|it| &it.description),
            storage: self.declared(contract, |it| it.storage),
            storage_at_deployment: self.declared(contract, |it| it.storage_at_deployment),
            incoming_messages: self.translator.all(&survey.incoming_messages),
            incoming_external: self.translator.all(&survey.incoming_external),
            outgoing_messages: self.translator.all(&survey.outgoing_messages),
            emitted_events: self.translator.all(&survey.emitted_events),
            errors: survey.errors,
            also_exported: self.translator.all(&also_exported),
        };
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
