//! Local variables: declaring them, finding them, and capturing them in lambdas.

use rustc_hash::FxHashMap;

use super::flow::Place;
use super::{BodyChecker, Frame};
use crate::diagnostic::Diagnostic;
use crate::hir::{Local, LocalId};
use crate::source::{Span, Symbol};
use crate::syntax::ast::Ident;
use crate::types::Ty;

/// The locals of one function or lambda.
#[derive(Default)]
pub(super) struct Scopes {
    /// For each name, the locals that it has meant, each with the depth of its block.
    visible: FxHashMap<Symbol, Vec<(usize, LocalId)>>,
    /// The names in order of declaration.
    declared: Vec<Symbol>,
    depth: usize,
    /// A loop's body may be checked again, and then reuses the ids of its locals.
    by_span: FxHashMap<Span, LocalId>,
    captured: FxHashMap<Symbol, LocalId>,
    /// For each of the code's captures, the local of the enclosing frame.
    pub(super) sources: Vec<LocalId>,
}

impl Frame {
    fn find(&self, name: Symbol) -> Option<LocalId> {
        let declared = self
            .scopes
            .visible
            .get(&name)
            .and_then(|locals| locals.last());
        declared
            .map(|&(_, local)| local)
            .or_else(|| self.scopes.captured.get(&name).copied())
    }

    fn add_local(&mut self, local: Local) -> LocalId {
        self.code.locals.push(local);
        LocalId(self.code.locals.len() as u32 - 1)
    }

    /// Copies a local of `outer` into this lambda, in the type that it has there now.
    fn capture(&mut self, name: Symbol, outer: &Frame, source: LocalId) -> LocalId {
        let original = &outer.code[source];
        let ty = outer.flow.type_of(&Place::local(source, original.ty));
        let local = self.add_local(Local {
            ty,
            is_lazy: false,
            ..original.clone()
        });
        self.code.captures.push(local);
        self.scopes.sources.push(source);
        self.scopes.captured.insert(name, local);
        local
    }
}

impl BodyChecker<'_, '_> {
    /// Runs `inside` in a new block.
    pub(super) fn scoped<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.frame.scopes.declared.len();
        self.frame.scopes.depth += 1;
        let result = inside(self);
        let Frame { scopes, flow, .. } = &mut self.frame;
        scopes.depth -= 1;
        for name in scopes.declared.drain(outer..) {
            if let Some((_, local)) = scopes.visible.get_mut(&name).and_then(Vec::pop) {
                flow.forget(&Place::local(local, Ty::VOID));
            }
        }
        result
    }

    pub(super) fn declare(&mut self, name: Ident, ty: Ty, is_mutable: bool) -> LocalId {
        let local = Local {
            name: name.name.to_string(),
            span: name.span,
            ty,
            is_mutable,
            is_lazy: false,
        };
        let id = match self.frame.scopes.by_span.get(&name.span) {
            Some(&id) => {
                self.frame.code.locals[id.0 as usize] = local;
                id
            }
            None => self.frame.add_local(local),
        };
        self.frame.scopes.by_span.insert(name.span, id);
        // In backticks, `_` is a name like any other.
        if self.checker.resolver.sources().snippet(name.span) != "_" {
            self.bring_into_scope(name, id);
        }
        id
    }

    fn bring_into_scope(&mut self, name: Ident, id: LocalId) {
        let scopes = &mut self.frame.scopes;
        let meanings = scopes.visible.entry(name.name).or_default();
        let rival = meanings
            .last()
            .copied()
            .filter(|&(depth, _)| depth == scopes.depth);
        meanings.push((scopes.depth, id));
        scopes.declared.push(name.name);
        // What a lambda has captured so far counts as declared at its top level.
        if scopes.depth == 0 && rival.is_none() && scopes.captured.contains_key(&name.name) {
            let message = format!(
                "this lambda has captured `{}`, and declares it again",
                name.name
            );
            self.tolerate(Diagnostic::error(name.span, message).help("choose another name"));
        }
        if let Some((_, first)) = rival {
            let message = format!("`{}` is already declared in this block", name.name);
            let first = self.frame.code[first].span;
            self.block_on(
                Diagnostic::error(name.span, message).label(first, "first declared here"),
            );
        }
    }

    /// Whether the name is that of a local, here or around this lambda.
    pub(super) fn is_local(&self, name: Symbol) -> bool {
        self.frames().any(|frame| frame.find(name).is_some())
    }

    /// The local of that name. One from around a lambda is captured by each lambda in between.
    pub(super) fn local(&mut self, name: Symbol) -> Option<LocalId> {
        if let Some(local) = self.frame.find(name) {
            return Some(local);
        }
        let frames = &mut self.outer_frames;
        let owner = frames
            .iter()
            .rposition(|frame| frame.find(name).is_some())?;
        let mut local = frames[owner].find(name)?;
        for inner in owner + 1..frames.len() {
            let (outer, inner) = frames.split_at_mut(inner);
            local = inner[0].capture(name, outer.last()?, local);
        }
        Some(self.frame.capture(name, frames.last()?, local))
    }

    pub(super) fn local_names(&self) -> impl Iterator<Item = &'static str> {
        self.frames()
            .flat_map(|frame| &frame.scopes.declared)
            .map(|name| name.as_str())
    }

    fn frames(&self) -> impl Iterator<Item = &Frame> {
        self.outer_frames.iter().chain([&self.frame])
    }
}
