//! Infers and checks types, instantiates generics and evaluates constants: from syntax to [`hir`].
//!
//! Work is done on demand. A function's body is checked when its inferred result is first needed,
//! and a function of the standard library only when it is used.

mod body;
mod compile_time;
mod constant;
mod handler;
mod instance;
mod operator_value;
mod overload;
mod serializer;
#[cfg(test)]
mod tests;

use rustc_hash::FxHashMap;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::hir::{self, ConstId, FuncId, Rules};
use crate::project::Project;
use crate::resolve::{DeclId, Resolver};
use crate::source::{Sources, Symbol};
use crate::syntax::ast::Ident;
use crate::types::Ty;

/// Checks a project. If that reports an error, the program is incomplete and of no further use.
pub(crate) fn check(
    project: &Project,
    sources: &Sources,
    rules: Rules,
    diagnostics: &mut Diagnostics,
) -> hir::Program {
    let mut checker = Checker::new(Resolver::new(project, sources, diagnostics), rules);
    let contract = checker.resolver.contract(|file| file.contract.as_ref());
    let first_contract = match rules {
        Rules::Official => checker
            .resolver
            .contract(|file| file.first_contract.as_ref()),
        _ => None,
    };
    checker.check_declarations();
    checker.instantiate_serializers(contract.as_ref());
    checker.check_unused_generics();
    checker.find_message_handlers();
    let checker = checker.with_released_results();
    checker.finish(contract, first_contract)
}

/// The program as far as it has been checked.
struct Checker<'a> {
    resolver: Resolver<'a>,
    rules: Rules,
    functions: Vec<hir::Function>,
    /// Where each function other than a lambda comes from.
    instances: FxHashMap<FuncId, instance::Instance>,
    instance_ids: FxHashMap<(DeclId, Vec<Ty>), FuncId>,
    /// Operators that are used as function values, such as `` `_+_` ``.
    operators: FxHashMap<Symbol, FuncId>,
    constants: FxHashMap<constant::Slot, constant::State>,
    /// The constants and defaults that are being evaluated, each for the sake of the last.
    evaluating: Vec<(&'static str, Ident)>,
    serializers: FxHashMap<Ty, hir::Serializers>,
    /// How many instantiations are being checked, each inside the last.
    instantiation_depth: usize,
    /// The functions whose results are being inferred, each for the sake of the last.
    inferring: Vec<FuncId>,
    /// Errors that are shown last, in source order, and warnings.
    misfits: Vec<Diagnostic>,
    /// Some rule has applied by which release 0.1.0 inferred other types.
    departs_from_release: bool,
    released_results: FxHashMap<i32, Ty>,
}

impl<'a> Checker<'a> {
    fn new(mut resolver: Resolver<'a>, rules: Rules) -> Self {
        resolver.types.deduces_from_partial_unions = rules != Rules::Official;
        Checker {
            resolver,
            rules,
            functions: Vec::new(),
            instances: FxHashMap::default(),
            instance_ids: FxHashMap::default(),
            operators: FxHashMap::default(),
            constants: FxHashMap::default(),
            evaluating: Vec::new(),
            serializers: FxHashMap::default(),
            instantiation_depth: 0,
            inferring: Vec::new(),
            misfits: Vec::new(),
            departs_from_release: false,
            released_results: FxHashMap::default(),
        }
    }

    fn check_declarations(&mut self) {
        let declared = self.declare_functions();
        self.evaluate_declarations();
        for id in declared {
            self.check_function(id);
        }
    }

    /// Checks the program again as release 0.1.0 did, into the same table of types, to learn what
    /// its methods returned then.
    fn with_released_results(mut self) -> Self {
        if !self.departs_from_release {
            return self;
        }
        let reported = std::mem::take(self.resolver.diagnostics);
        let mut released = Checker::new(self.resolver, Rules::Tolerant);
        released.check_declarations();
        self.resolver = released.resolver;
        self.resolver.types.deduces_from_partial_unions = false;
        let mut found = std::mem::replace(self.resolver.diagnostics, reported);
        for misfit in released.misfits {
            found.push(misfit);
        }
        if !found.has_errors() {
            let results = released.functions.iter();
            let results = results.filter_map(|it| Some((it.method_id?, it.return_ty)));
            self.released_results = results.collect();
        }
        self
    }

    fn function(&self, id: FuncId) -> &hir::Function {
        &self.functions[id.0 as usize]
    }

    fn function_mut(&mut self, id: FuncId) -> &mut hir::Function {
        &mut self.functions[id.0 as usize]
    }

    fn add_function(&mut self, function: hir::Function) -> FuncId {
        self.functions.push(function);
        FuncId(self.functions.len() as u32 - 1)
    }

    fn finish(
        mut self,
        contract: Option<hir::Contract>,
        first_contract: Option<hir::Contract>,
    ) -> hir::Program {
        let field_defaults = self.field_defaults();
        let constants = (0..self.resolver.constants.len()).map(|index| {
            let syntax = self.resolver.constants[index];
            let placeholder = hir::Value {
                ty: Ty::ERROR,
                kind: hir::ValueKind::Void,
            };
            hir::Constant {
                header: self.resolver.header(syntax.name, &syntax.doc),
                value: self.constant(ConstId(index as u32)).unwrap_or(placeholder),
            }
        });
        let constants = constants.collect();
        let generic_defaults = self.generic_defaults();
        let serializer_owners = self.serializer_owners();
        self.misfits.sort_by_key(|misfit| misfit.span);
        for misfit in self.misfits {
            self.resolver.diagnostics.push(misfit);
        }
        hir::Program {
            rules: self.rules,
            released_results: self.released_results,
            types: self.resolver.types,
            functions: self.functions,
            constants,
            globals: self.resolver.globals,
            contract,
            first_contract,
            field_defaults,
            generic_defaults,
            serializer_owners,
            serializers: self.serializers,
            maps: self.resolver.usage.maps,
        }
    }
}
