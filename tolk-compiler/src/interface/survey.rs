//! Sums up what some functions do, and what a directive lists in place of that.

use rustc_hash::FxHashSet;

use super::ThrownError;
use super::usage::{self, Usage};
use crate::hir::{Contract, FuncId, FunctionKind, Program};
use crate::source::Span;
use crate::types::{Ty, TyKind, Types};

/// A contract's messages and errors.
#[derive(Default)]
pub(super) struct Survey {
    pub(super) incoming_messages: Vec<Ty>,
    pub(super) incoming_external: Vec<Ty>,
    pub(super) outgoing_messages: Vec<Ty>,
    pub(super) emitted_events: Vec<Ty>,
    /// In ascending order.
    pub(super) errors: Vec<ThrownError>,
    /// The enums that the directive lists as errors, or else the types of the thrown constants.
    pub(super) error_types: Vec<Ty>,
}

/// Whose rules to follow: the bindings keep the first release's.
#[derive(Clone, Copy)]
pub(super) enum Reading {
    /// A tensor of messages in the directive is one body.
    Released,
    /// It is one body for each item, and an operand that cannot run counts too.
    Official,
}

impl Survey {
    pub(super) fn new(
        program: &Program,
        contract: Option<&Contract>,
        counts: impl Fn(FuncId) -> bool,
        reading: Reading,
    ) -> Survey {
        let mut survey = Survey::default();
        for (_, function) in program.all_functions().filter(|&(id, _)| counts(id)) {
            for usage in usage::usages(program, function, matches!(reading, Reading::Official)) {
                match usage {
                    Usage::Sends(body) => survey.outgoing_messages.push(body),
                    Usage::Emits(body) => survey.emitted_events.push(body),
                    Usage::Throws(error, constant_ty) => {
                        survey.errors.push(error);
                        survey.error_types.extend(constant_ty);
                    }
                }
            }
            if function.kind == FunctionKind::OnExternalMessage && contract.is_some() {
                survey.incoming_external = vec![Ty::SLICE];
            }
        }
        if let Some(contract) = contract {
            survey.replace_with_declared(program, contract, reading);
        }
        drop_repeats(&program.types, &mut survey.outgoing_messages);
        drop_repeats(&program.types, &mut survey.emitted_events);
        let mut seen = FxHashSet::default();
        survey.errors.retain(|error| seen.insert(error.clone()));
        survey.errors.sort_by_key(|error| error.code);
        survey
    }

    fn replace_with_declared(&mut self, program: &Program, contract: &Contract, reading: Reading) {
        let types = &program.types;
        let listed = |(ty, _): (Ty, Span)| match reading {
            Reading::Released => types.variants_or_self(&ty).to_vec(),
            Reading::Official => types.listed(&ty).to_vec(),
        };
        let sent = |property| {
            let bodies = listed(property).into_iter();
            bodies
                .filter_map(|ty| usage::message_body(types, ty))
                .collect()
        };
        for (bodies, declared) in [
            (
                &mut self.incoming_messages,
                contract.incoming_messages.map(listed),
            ),
            (
                &mut self.incoming_external,
                contract.incoming_external.map(listed),
            ),
            (
                &mut self.outgoing_messages,
                contract.outgoing_messages.map(sent),
            ),
            (&mut self.emitted_events, contract.emitted_events.map(sent)),
        ] {
            if let Some(declared) = declared {
                *bodies = declared;
            }
        }
        if let Some((ty, _)) = contract.thrown_errors {
            self.error_types = types
                .listed(&ty)
                .iter()
                .map(|&it| types.unalias(it))
                .collect();
            let enums = self.error_types.iter();
            self.errors = enums
                .flat_map(|&it| members_as_errors(program, it))
                .collect();
        }
    }
}

fn members_as_errors(program: &Program, ty: Ty) -> Vec<ThrownError> {
    let TyKind::Enum(id) = *program.types.shape(ty) else {
        return Vec::new();
    };
    let members = 0..program.types.enum_def(id).members.len();
    members
        .filter_map(|index| usage::member_error(program, id, index))
        .collect()
}

fn drop_repeats(types: &Types, bodies: &mut Vec<Ty>) {
    for body in std::mem::take(bodies) {
        if !bodies.iter().any(|&known| types.equal(known, body)) {
            bodies.push(body);
        }
    }
}
