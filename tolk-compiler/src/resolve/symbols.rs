//! The table of top-level names, and which file may see which.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Resolver;
use super::primitive::is_reserved;
use crate::diagnostic::Diagnostic;
use crate::hir::{self, ConstId, GlobalId};
use crate::project::Module;
use crate::source::{FileId, Span, Symbol};
use crate::syntax::ast::{self, Ident};
use crate::types::{AliasDef, AliasId, EnumDef, EnumId, Prefix, StructDef, StructId, Ty, Types};

/// A function as declared, before any instantiation: an index into [`Resolver::functions`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct DeclId(pub(crate) usize);

/// What a top-level name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Item {
    Function(DeclId),
    Constant(ConstId),
    Global(GlobalId),
    Struct(StructId),
    Alias(AliasId),
    Enum(EnumId),
}

impl Item {
    pub(crate) fn is_type(self) -> bool {
        matches!(self, Item::Struct(_) | Item::Alias(_) | Item::Enum(_))
    }
}

impl<'a> Resolver<'a> {
    pub(super) fn collect_symbols(&mut self) {
        let modules = &self.project.modules;
        let prelude = modules
            .iter()
            .take_while(|module| module.file != FileId::ENTRY);
        self.prelude = prelude.map(|module| module.file).collect();
        for module in modules {
            self.imports
                .extend(module.imports.iter().map(|&import| (module.file, import)));
            if module.is_stdlib {
                self.stdlib[module.file.index()] = true;
            }
        }
        for module in imports_first(modules) {
            for item in &module.syntax.items {
                self.collect_item(module, item);
            }
        }
    }

    fn collect_item(&mut self, module: &Module, item: &'a ast::Item) {
        match item {
            ast::Item::Function(function) => self.collect_function(module, function),
            ast::Item::Struct(syntax) => self.collect_struct(syntax),
            ast::Item::Enum(syntax) => {
                let header = self.header(syntax.name, &syntax.doc);
                let def = EnumDef {
                    header,
                    serialized_as: None,
                    members: Vec::new(),
                };
                let id = self.types.add_enum(def);
                self.enums.insert(id, syntax);
                self.define(syntax.name, Item::Enum(id));
            }
            // `type int = builtin` only documents a type of the compiler's own.
            ast::Item::Alias(syntax) if is_named(&syntax.ty, "builtin") => {}
            ast::Item::Alias(syntax) => {
                let header = self.header(syntax.name, &syntax.doc);
                let def = AliasDef {
                    header,
                    params: Vec::new(),
                    target: Ty::ERROR,
                };
                let id = self.types.add_alias(def);
                self.aliases.insert(id, syntax);
                self.define(syntax.name, Item::Alias(id));
            }
            ast::Item::Const(syntax) => {
                self.define(
                    syntax.name,
                    Item::Constant(ConstId(self.constants.len() as u32)),
                );
                self.constants.push(syntax);
            }
            ast::Item::Global(syntax) => {
                self.define(
                    syntax.name,
                    Item::Global(GlobalId(self.globals.len() as u32)),
                );
                let header = self.header(syntax.name, &[]);
                self.globals.push(hir::Global {
                    header,
                    ty: Ty::ERROR,
                });
                self.global_syntax.push(syntax);
            }
        }
    }

    fn collect_struct(&mut self, syntax: &'a ast::Struct) {
        // These two are declared for their documentation; the compiler has types of its own.
        if self.in_stdlib(syntax.name.span) && matches!(&*syntax.name.name, "array" | "map") {
            return;
        }
        let prefix = syntax.prefix.as_ref();
        let id = self.types.add_struct(StructDef {
            header: self.header(syntax.name, &syntax.doc),
            params: Vec::new(),
            prefix: prefix.map(|prefix| Prefix {
                value: prefix.value.clone(),
                bits: prefix.bits,
            }),
            fields: Vec::new(),
            may_overflow_cell: syntax.may_overflow,
        });
        self.structs.insert(id, syntax);
        self.define(syntax.name, Item::Struct(id));
    }

    pub(super) fn define(&mut self, name: Ident, item: Item) {
        if item.is_type() && is_reserved(&name.name) {
            let message = format!("`{}` is a built-in type, and cannot be declared", name.name);
            self.diagnostics.error(name.span, message);
        } else if name.name.starts_with("__") && self.in_stdlib(name.span) {
            self.stdlib_internals.insert(name.name, item);
        } else if let Some(&(_, first)) = self.symbols.get(&name.name) {
            self.report_redefinition(&name.name, name.span, first);
        } else {
            if item.is_type() && matches!(&*name.name, "T" | "K" | "V") {
                let message = format!("the name `{}` is kept for type parameters", name.name);
                self.diagnostics
                    .push(Diagnostic::unofficial(name.span, message));
            }
            self.has_generic_lookalikes |= name.name.ends_with('>');
            self.symbols.insert(name.name, (item, name.span));
        }
    }

    pub(super) fn report_redefinition(&mut self, name: &str, second: Span, first: Span) {
        // The fault is the user's, whichever came first.
        let (second, first) = if self.in_stdlib(second) {
            (first, second)
        } else {
            (second, first)
        };
        self.diagnostics.push(if self.in_stdlib(first) {
            let message = format!("`{name}` is already declared in the standard library");
            Diagnostic::error(second, message).help("choose another name")
        } else {
            Diagnostic::error(second, format!("`{name}` is declared twice"))
                .label(first, "first declared here")
        });
    }

    /// A name in backticks can look like an instantiation, and then the two cannot be told apart.
    pub(crate) fn check_instance_name(&mut self, name: impl FnOnce(&Types) -> String, span: Span) {
        if !self.has_generic_lookalikes {
            return;
        }
        let name = name(&self.types);
        if let Some(&(_, other)) = self.symbols.get(&Symbol::intern(&name)) {
            let message = format!("`{name}` is also the name of an instantiation");
            self.diagnostics
                .push(Diagnostic::error(other, message).label(span, "instantiated here"));
        }
    }

    /// Whether code at `user` may name what is declared at `declaration`.
    pub(crate) fn is_visible(&self, declaration: Span, user: Span) -> bool {
        declaration.file == user.file
            || self.prelude.contains(&declaration.file)
            || self.imports.contains(&(user.file, declaration.file))
    }

    /// The error for the use of a declaration whose file is not imported.
    pub(crate) fn not_imported(&self, name: &str, declaration: Span, user: Span) -> Diagnostic {
        let file = self.sources.file(declaration.file).name();
        let error = Diagnostic::error(user, format!("`{name}` is not imported in this file"));
        match self.in_stdlib(declaration) {
            true => error.help(format!(
                "add `import \"{}\"`",
                file.trim_end_matches(".tolk")
            )),
            false => error
                .label(declaration, "declared here")
                .help(format!("import `{file}`")),
        }
    }

    /// The item of that name, imported or not. The standard library sees none of the user's.
    pub(crate) fn peek(&self, name: Ident) -> Option<Item> {
        if let Some(internal) = self.stdlib_internal(name) {
            return Some(internal);
        }
        let &(item, span) = self.symbols.get(&name.name)?;
        (self.in_stdlib(span) || !self.in_stdlib(name.span)).then_some(item)
    }

    /// The item of that name, with an error if it is not imported.
    pub(crate) fn lookup(&mut self, name: Ident) -> Option<Item> {
        let item = self.peek(name)?;
        if self.stdlib_internal(name).is_none() {
            let declaration = self.symbols[&name.name].1;
            if !self.is_visible(declaration, name.span) {
                let error = self.not_imported(&name.name, declaration, name.span);
                self.diagnostics.push(error);
            }
        }
        Some(item)
    }

    fn stdlib_internal(&self, name: Ident) -> Option<Item> {
        match name.name.as_bytes() {
            [b'_', b'_', ..] if self.in_stdlib(name.span) => {
                self.stdlib_internals.get(&name.name).copied()
            }
            _ => None,
        }
    }

    /// The getter or entry point of an imported contract that a name would mean.
    pub(crate) fn foreign_getter(&self, name: Ident) -> Option<Span> {
        let spans = self.foreign_getters.get(&name.name)?;
        let in_this_file = spans.iter().find(|span| span.file == name.span.file);
        in_this_file
            .or(spans.first().filter(|_| self.peek(name).is_none()))
            .copied()
    }

    /// All methods of that name, whatever their receiver.
    pub(crate) fn methods_named(&self, name: Symbol) -> &[DeclId] {
        self.methods.get(&name).map_or(&[], Vec::as_slice)
    }

    /// The names in scope at `user` whose items pass the filter, for suggestions.
    pub(crate) fn names(&self, user: Span, filter: impl Fn(Item) -> bool) -> Vec<&'static str> {
        let symbols = self.symbols.iter();
        let wanted =
            symbols.filter(|(_, (item, span))| filter(*item) && self.is_visible(*span, user));
        wanted.map(|(name, _)| name.as_str()).collect()
    }
}

/// The modules in the order of their declarations: each after those that it imports.
fn imports_first(modules: &[Module]) -> Vec<&Module> {
    let by_file: FxHashMap<FileId, &Module> = modules.iter().map(|it| (it.file, it)).collect();
    let mut seen = FxHashSet::default();
    let mut ordered = Vec::new();
    for root in modules {
        let mut path = Vec::new();
        if seen.insert(root.file) {
            path.push((root, root.imports.iter()));
        }
        while let Some((module, imports)) = path.last_mut() {
            match imports.find(|&&import| seen.insert(import)) {
                Some(import) => path.extend(by_file.get(import).map(|&it| (it, it.imports.iter()))),
                None => {
                    ordered.push(*module);
                    path.pop();
                }
            }
        }
    }
    ordered
}

/// Points to the module of the standard library that declares `name` after one of `lead_ins`.
pub(crate) fn with_module_hint(error: Diagnostic, name: &str, lead_ins: &[&str]) -> Diagnostic {
    let declares = |line: &str| {
        let declaration = line
            .split(['(', '{', '='])
            .next()
            .unwrap_or(line)
            .trim_end();
        let declaration = declaration.split(": ").next().unwrap_or(declaration);
        let before = declaration
            .strip_suffix(name)
            .filter(|_| !line.starts_with([' ', '/']));
        before.is_some_and(|before| lead_ins.iter().any(|lead_in| before.ends_with(lead_in)))
    };
    match tolk_stdlib::MODULES
        .iter()
        .find(|module| module.source.lines().any(declares))
    {
        Some(module) => error.help(format!("`import \"@stdlib/{}\"` declares it", module.name)),
        None => error,
    }
}

pub(super) fn is_named(ty: &ast::Type, wanted: &str) -> bool {
    matches!(&ty.kind, ast::TypeKind::Named { name, .. } if name.name == wanted)
}
