//! Decides where each `lazy` variable is read, and refuses the uses that cannot be lazy.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::methods::Methods;
use super::origin::Origin;
use super::plan::{Match, Plans, Read};
use super::site::Site;
use super::steps::{Needs, steps};
use super::uses::{Context, Declaration, Scope, Use, UseKind, Uses};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::hir::{
    Arm, Code, Expr, ExprId, ExprKind, FuncId, LocalId, Node, NodeId, Pattern, Program, Stmt,
};
use crate::layout::cell::{CellLayout, Encoding, UnionStyle};
use crate::official::Expansion;
use crate::source::Span;
use crate::types::Ty;

impl<'a> Plans<'a> {
    pub(in crate::official) fn new(
        program: &'a Program,
        cells: &CellLayout<'a>,
        expansion: &Expansion,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let attempt = |is_official| {
            let context = Context {
                program,
                expansion,
                is_official,
            };
            let mut planner = Planner {
                program,
                cells,
                diagnostics: Diagnostics::default(),
                methods: Methods::new(context),
                plans: Plans::default(),
            };
            for body in lazy_bodies(program) {
                let uses = planner.methods.uses(body, false, &mut planner.plans);
                planner.function(&uses);
            }
            (planner.plans, planner.diagnostics)
        };
        let (plans, found) = attempt(true);
        // What release 0.1.0 accepted must keep building.
        if found.has_errors()
            && let (released, warnings) = attempt(false)
            && !warnings.has_errors()
        {
            diagnostics.tolerate(found);
            diagnostics.append(warnings);
            return released;
        }
        diagnostics.append(found);
        plans
    }
}

/// The functions that have a `lazy` in them.
fn lazy_bodies(program: &Program) -> impl Iterator<Item = (FuncId, &Code)> {
    let is_lazy = |expr: &Expr| matches!(expr.kind, ExprKind::Lazy(_));
    let bodies = program
        .all_functions()
        .filter_map(|(id, function)| Some((id, function.code()?)));
    bodies.filter(move |(_, code)| code.exprs.iter().any(is_lazy))
}

struct Planner<'a, 'p> {
    program: &'a Program,
    cells: &'p CellLayout<'a>,
    diagnostics: Diagnostics,
    methods: Methods<'a, 'p>,
    plans: Plans<'a>,
}

/// A `lazy` variable that is being planned.
#[derive(Clone, Copy)]
struct Variable<'u, 'a> {
    uses: &'u Uses<'a, 'u>,
    local: LocalId,
    ty: Ty,
    /// The `lazy` operator.
    span: Span,
}

impl<'u, 'a> Variable<'u, 'a> {
    fn within(&self, numbers: Range<usize>) -> &'u [Use] {
        self.uses.within(self.local, numbers)
    }

    fn arms(&self, owner: ExprId) -> &'a [Arm] {
        match &self.uses.code[owner].kind {
            ExprKind::Match { arms, .. } => arms,
            _ => &[],
        }
    }

    /// The numbers of the uses in a `match`'s arms, but for `else`.
    fn in_arms(&self, owner: ExprId) -> Range<usize> {
        let arms = self.arms(owner).iter().filter(|arm| !is_else(arm));
        let ranges = arms.map(|arm| self.uses.range(Node::Expr(arm.body)));
        ranges
            .reduce(|all, next| all.start..next.end)
            .unwrap_or(0..0)
    }

    fn refusal(&self, reason: &str) -> Diagnostic {
        let name = &self.uses.code[self.local].name;
        Diagnostic::error(self.span, format!("`{name}` cannot be `lazy`: {reason}"))
    }
}

fn is_else(arm: &Arm) -> bool {
    matches!(arm.pattern, Pattern::Else)
}

impl<'a> Planner<'a, '_> {
    fn function(&mut self, uses: &Uses<'a, '_>) {
        for &span in &uses.strays {
            let message = "`lazy` must be the whole value of a new variable";
            let help = "write `val name = lazy T.fromCell(c)`";
            self.diagnostics
                .push(Diagnostic::error(span, message).help(help));
        }
        for &span in &uses.indirect_forces {
            let fault = "`forceLoadLazyObject` is not called on the `lazy` variable itself";
            let help = "write `name.forceLoadLazyObject()`";
            self.diagnostics
                .push(Diagnostic::unofficial(span, fault).help(help));
        }
        for &(local, span) in &uses.assignments {
            let name = &uses.code[local].name;
            let message = format!("cannot assign to the `lazy` variable `{name}`");
            let help = "assign to its fields one by one";
            self.diagnostics
                .push(Diagnostic::error(span, message).help(help));
        }
        let assigned: FxHashSet<LocalId> = uses.assignments.iter().map(|each| each.0).collect();
        for declaration in &uses.declarations {
            if !assigned.contains(&declaration.local)
                && let Err(error) = self.declaration(uses, declaration)
            {
                self.diagnostics.push(*error);
            }
        }
    }

    fn declaration(&mut self, uses: &Uses<'a, '_>, declared: &Declaration<'a>) -> Outcome {
        let (code, local) = (uses.code, declared.local);
        let span = code[declared.lazy].span;
        let Some(origin) = Origin::find(self.program, code, declared.operand) else {
            let message = "`lazy` must be followed by a call of `fromCell`, `fromSlice` or `load`";
            let note = "a function without parameters that only returns such a call will do, too";
            return Err(Diagnostic::error(span, message).note(note).into());
        };
        if origin.is_converted {
            let warning =
                Diagnostic::unofficial(span, "the call after `lazy` is under `!` or `as`");
            self.diagnostics
                .push(warning.help("remove it: the call has that type already"));
        }
        let ty = origin.ty;
        let variable = Variable {
            uses,
            local,
            ty,
            span,
        };
        self.check_type(variable)?;
        let point = (uses.function, declared.lazy);
        self.plans.origins.insert(point, (local, origin));
        match declared.scope {
            Scope::Match(owner) => {
                self.whole_match(variable, owner, variable.within(0..usize::MAX))
            }
            Scope::Block(block) => self.block_scope(variable, block),
        }
    }

    fn check_type(&self, variable: Variable) -> Outcome {
        let types = &self.program.types;
        let (ty, declared) = (variable.ty, variable.uses.code[variable.local].ty);
        let (name, declared_name) = (types.show(ty), types.show(declared));
        let reason = if self.cells.custom_serializers(ty).is_some() {
            format!("`{name}` has a custom serializer")
        } else if let Some(other) = self.first_non_struct(ty) {
            match types.variants(ty) {
                Some(_) => format!("its variant `{}` is not a struct", types.show(other)),
                None => format!("`{name}` is not a struct or a union of structs"),
            }
        } else if !types.same_at_runtime(ty, declared)
            || self.cells.custom_serializers(declared).is_some()
        {
            format!("it is declared as `{declared_name}`, but read as `{name}`")
        } else {
            return Ok(());
        };
        Err(variable.refusal(&reason).into())
    }

    fn first_non_struct(&self, ty: Ty) -> Option<Ty> {
        let types = &self.program.types;
        let mut variants = types.variants_or_self(&ty).iter().copied();
        variants.find(|&ty| types.as_struct(ty).is_none() || types.cell_payload(ty).is_some())
    }

    fn block_scope(&mut self, variable: Variable<'_, 'a>, block: &'a [Stmt]) -> Outcome {
        let all = variable.within(0..usize::MAX);
        let site = Site::find(variable.uses, block, all);
        if let (Some(site), [first, others @ ..]) = (site, all)
            && let UseKind::Match(owner) = first.kind
            && site.starts_with(variable.uses.code, owner)
        {
            return self.whole_match(variable, owner, others);
        }
        if self.program.types.variants(variable.ty).is_some() {
            return Err(only_in_match(variable));
        }
        let Some(site) = site else {
            return Ok(());
        };
        let is_plain_match = |each: &Use| match each.kind {
            UseKind::Match(owner) => site.has_statement(variable.uses, each.number, owner),
            _ => false,
        };
        if all.iter().any(is_plain_match) {
            return Err(only_in_match(variable));
        }
        self.read_struct(variable, site, all)
    }

    fn read_struct(&mut self, variable: Variable<'_, 'a>, site: Site<'a>, all: &[Use]) -> Outcome {
        let Variable { local, ty, .. } = variable;
        let fields = self.program.types.fields(ty);
        let mut needs = self.methods.needs(fields.len(), all);
        let by_prefix = self.field_match(variable, site, all, &needs);
        if let Some((index, owner)) = by_prefix {
            let subject = Match {
                local,
                field: Some(index),
                ty: fields[index],
            };
            self.add_match(variable, owner, subject)?;
            needs.stops_at_last = true;
        }
        self.refuse_else(variable, all, by_prefix.map(|(_, owner)| owner))?;
        self.add_read(variable, site.point, ty, true, &needs);
        Ok(())
    }

    /// A `match` on the variable itself, whose arms hold all its `other` uses.
    fn whole_match(
        &mut self,
        variable: Variable<'_, 'a>,
        owner: ExprId,
        others: &[Use],
    ) -> Outcome {
        let (uses, Variable { local, ty, .. }) = (variable.uses, variable);
        if variable.within(variable.in_arms(owner)).len() != others.len() {
            return Err(only_in_match(variable));
        }
        let field = None;
        self.add_match(variable, owner, Match { local, field, ty })?;
        for arm in variable.arms(owner) {
            let Pattern::Type(pattern) = arm.pattern else {
                continue;
            };
            let variant = self.program.types.variant_for(ty, pattern).unwrap_or(ty);
            let in_arm = variable.within(uses.range(Node::Expr(arm.body)));
            self.read_variant(variable, variant, arm.body, in_arm)?;
        }
        self.refuse_else(variable, others, None)
    }

    fn read_variant(
        &mut self,
        variable: Variable<'_, 'a>,
        variant: Ty,
        body: ExprId,
        in_arm: &[Use],
    ) -> Outcome {
        let (code, types) = (variable.uses.code, &self.program.types);
        let is_widened = |each: &Use| {
            matches!(
                each.kind,
                UseKind::Whole {
                    is_widened: true,
                    ..
                }
            )
        };
        if types.variants(variable.ty).is_some() && in_arm.iter().any(is_widened) {
            let reason = "inside the `match`, it is handed to a function as the whole union";
            return Err(variable.refusal(reason).into());
        }
        let point = match &code[body].kind {
            ExprKind::Block(block) => {
                Site::find(variable.uses, block, in_arm).map(|site| site.point)
            }
            _ => Some(NodeId::Expr(body)),
        };
        // The variant is known by now, so a further `match` on it reads nothing.
        let is_read = |each: &Use| !matches!(each.kind, UseKind::Match(_));
        let reads: Vec<Use> = in_arm.iter().copied().filter(is_read).collect();
        let mut needs = self.methods.needs(types.fields(variant).len(), &reads);
        if std::mem::take(&mut needs.is_packed) {
            needs.is_used.fill(true);
        }
        if let Some(point) = point.filter(|_| self.cells.custom_serializers(variant).is_none()) {
            self.add_read(variable, point, variant, false, &needs);
        }
        Ok(())
    }

    /// The last field, and the one `match` that alone uses it, if that can go by the prefix.
    fn field_match(
        &self,
        variable: Variable<'_, 'a>,
        site: Site<'a>,
        all: &[Use],
        needs: &Needs,
    ) -> Option<(usize, ExprId)> {
        let (&ty, others) = self.program.types.fields(variable.ty).split_last()?;
        let last = others.len();
        let is_union = matches!(self.cells.encoding(ty), Some(Encoding::Union(_)));
        let is_changed = needs.is_packed || needs.is_written[last];
        if !is_union || is_changed || self.first_non_struct(ty).is_some() {
            return None;
        }
        let mut touching = all.iter().filter(|each| match each.kind {
            UseKind::Field { index, .. } | UseKind::FieldMatch(index, _) => index == last,
            UseKind::Method(method) => self.methods.needs_of(method).is_used[last],
            _ => true,
        });
        let first = touching.next()?;
        let UseKind::FieldMatch(_, owner) = first.kind else {
            return None;
        };
        let in_arms = variable.in_arms(owner);
        let is_in_arm = |each: &Use| {
            let is_field = matches!(each.kind, UseKind::Field { .. } | UseKind::FieldMatch(..));
            is_field && in_arms.contains(&each.number)
        };
        (touching.all(is_in_arm) && site.leads_to(variable.uses, first.number, owner))
            .then_some((last, owner))
    }

    fn add_match(&mut self, variable: Variable, owner: ExprId, subject: Match) -> Outcome {
        if let Some(Encoding::Union(union)) = self.cells.encoding(subject.ty)
            && union.style == UnionStyle::Either
            && let Some(arm) = variable.arms(owner).iter().find(|arm| is_else(arm))
        {
            let message = "`else` cannot be reached: one bit tells these two variants apart";
            return Err(Diagnostic::error(arm.span, message).into());
        }
        let point = (variable.uses.function, owner);
        self.plans.matches.insert(point, subject);
        Ok(())
    }

    /// Only a `match` that goes by the prefix can meet a value of none of its types.
    fn refuse_else(&self, variable: Variable, uses: &[Use], by_prefix: Option<ExprId>) -> Outcome {
        for each in uses {
            if let UseKind::Match(owner) | UseKind::FieldMatch(_, owner) = each.kind
                && Some(owner) != by_prefix
                && let [first, .., last] = variable.arms(owner)
                && matches!(first.pattern, Pattern::Type(_))
                && is_else(last)
            {
                let message = "this `match` cannot have `else`: its subject has been read in full";
                return Err(Diagnostic::error(last.span, message).into());
            }
        }
        Ok(())
    }

    fn add_read(
        &mut self,
        variable: Variable,
        at: NodeId,
        ty: Ty,
        checks_prefix: bool,
        needs: &Needs,
    ) {
        let point = (variable.uses.function, at);
        self.plans.reads.entry(point).or_default().push(Read {
            local: variable.local,
            ty,
            checks_prefix,
            is_packed: needs.is_packed,
            steps: steps(self.cells, self.program.types.fields(ty), needs),
        });
    }
}

type Outcome = Result<(), Box<Diagnostic>>;

fn only_in_match(variable: Variable) -> Box<Diagnostic> {
    let reason = "it is used outside the one `match` that reads it";
    let help = "use it only in the arms of a single `match` statement, or remove `lazy`";
    variable.refusal(reason).help(help).into()
}
