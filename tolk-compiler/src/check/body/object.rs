//! `{ … }`, which makes a struct.

use super::{BodyChecker, last_byte};
use crate::diagnostic::Diagnostic;
use crate::hir::{ExprId, ExprKind};
use crate::resolve::Generic;
use crate::source::Span;
use crate::syntax::ast;
use crate::types::{Deduction, StructId, Ty, TyKind};

/// The struct to make. An argument is generic while it is still to be deduced.
struct Target {
    id: StructId,
    args: Vec<Ty>,
}

impl BodyChecker<'_, '_> {
    pub(super) fn object(
        &mut self,
        written: Option<&ast::Type>,
        inits: &[ast::FieldInit],
        hint: Option<Ty>,
        span: Span,
    ) -> ExprId {
        let target = match written {
            Some(written) => self.written_struct(written, hint),
            None => self.expected_struct(hint, span),
        };
        let Some(Target { id, args }) = target else {
            inits
                .iter()
                .for_each(|init| _ = self.expr(&init.value, Some(Ty::ERROR)));
            return self.faulty(span);
        };
        let def = self.types().struct_def(id);
        let (name, params) = (def.header.name.clone(), def.params.clone());
        let mut deduction = Deduction::default();
        for (param, &arg) in params
            .iter()
            .zip(&args)
            .filter(|&(_, &arg)| !self.types().is_generic(arg))
        {
            deduction.bind(&param.name, arg);
        }
        let open = self.types_mut().intern(TyKind::Struct(id, args));
        let fields: Vec<_> = inits
            .iter()
            .filter_map(|init| self.field_value(open, init, &mut deduction))
            .collect();
        let has_fault =
            fields.len() < inits.len() || fields.iter().any(|&(_, value)| self.is_faulty(value));
        let args = self.type_arguments(&params, &deduction, (&name, span), has_fault);
        let ty = self.types_mut().intern(TyKind::Struct(id, args));
        self.checker.resolver.note_usage(ty, span);
        if fields.len() < inits.len() || self.types().has_error(ty) {
            return self.add(ExprKind::Unreachable, ty, span);
        }
        let fields = self.complete_fields(ty, fields, span);
        self.add(ExprKind::Struct(fields), ty, span)
    }

    fn written_struct(&mut self, written: &ast::Type, hint: Option<Ty>) -> Option<Target> {
        if let ast::TypeKind::Named { name, args } = &written.kind
            && args.is_empty()
            && let Some(Generic::Struct(id)) = self
                .checker
                .resolver
                .generic_named(*name, &self.context.bindings)
        {
            let hinted = hint.and_then(|hint| self.instantiation_in(hint, Generic::Struct(id)));
            let open = vec![self.wildcard(); self.types().struct_def(id).params.len()];
            return hinted
                .and_then(|ty| self.as_target(ty))
                .or(Some(Target { id, args: open }));
        }
        let ty = self.resolve(written);
        let target = self
            .as_target(ty)
            .filter(|_| self.types().alias_target(ty).is_none());
        if target.is_none() && !self.types().has_error(ty) {
            self.error(
                written.span,
                format!(
                    "`{{ … }}` follows the name of a struct, and `{}` is not one",
                    self.show(ty)
                ),
            );
        }
        target
    }

    fn expected_struct(&mut self, hint: Option<Ty>, span: Span) -> Option<Target> {
        let variants = hint
            .as_ref()
            .map_or(&[][..], |hint| self.types().variants_or_self(hint));
        let mut structs: Vec<Target> = variants
            .iter()
            .filter_map(|&it| self.as_target(it))
            .collect();
        if structs.len() == 1 {
            return structs.pop();
        }
        if !hint.is_some_and(|hint| self.types().has_error(hint)) {
            let error = Diagnostic::error(span, "cannot tell which struct this makes");
            self.block_on(error.help("write its name before the `{`"));
        }
        None
    }

    fn as_target(&self, ty: Ty) -> Option<Target> {
        match self.types().shape(ty) {
            TyKind::Struct(id, args) if self.types().list_item(ty).is_none() => Some(Target {
                id: *id,
                args: args.clone(),
            }),
            _ => None,
        }
    }

    fn field_value(
        &mut self,
        ty: Ty,
        init: &ast::FieldInit,
        deduction: &mut Deduction,
    ) -> Option<(usize, ExprId)> {
        let index = self.field_index(ty, init.name);
        let def = self.types().as_struct(ty)?;
        let declared = index.map_or(Ty::ERROR, |index| def.fields[index].ty);
        if index.is_none() {
            let message = format!("`{}` has no field `{}`", def.header.name, init.name.name);
            let names = def.fields.iter().map(|field| field.name.as_str());
            self.block_on(
                Diagnostic::error(init.name.span, message).suggest(&init.name.name, names),
            );
        }
        let value = self.deduce_from(&init.value, declared, deduction);
        Some((index?, value))
    }

    /// Converts the fields that are written, and adds the others.
    fn complete_fields(
        &mut self,
        ty: Ty,
        written: Vec<(usize, ExprId)>,
        span: Span,
    ) -> Vec<(usize, ExprId)> {
        let types = self.types().fields(ty).to_vec();
        let declared = self
            .types()
            .as_struct(ty)
            .map_or(&[][..], |def| &def.fields);
        let declared: Vec<(String, bool)> = declared
            .iter()
            .map(|it| (it.name.clone(), it.has_default))
            .collect();
        let mut fields = written;
        for (index, value) in &mut fields {
            let to = types.get(*index).copied().unwrap_or(Ty::ERROR);
            *value = self.coerce(*value, to, || format!("field `{}`", declared[*index].0));
        }
        let mut missing = Vec::new();
        for (index, (&field, (name, has_default))) in types.iter().zip(&declared).enumerate() {
            if fields.iter().any(|&(written, _)| written == index) {
                continue;
            }
            match self.checker.field_default(ty, index) {
                Some(default) => fields.push((index, self.spell_out(&default, span))),
                None if *has_default => fields.push((index, self.faulty(span))),
                None if field == Ty::VOID => {
                    fields.push((index, self.add(ExprKind::Void, field, span)))
                }
                None => missing.push(format!("`{name}`")),
            }
        }
        if !missing.is_empty() {
            let message = format!(
                "`{}` needs a value for {}",
                self.show(ty),
                missing.join(", ")
            );
            let error = Diagnostic::error(last_byte(span), message);
            self.block_on(error.label(span, "in this struct"));
        }
        fields
    }
}
