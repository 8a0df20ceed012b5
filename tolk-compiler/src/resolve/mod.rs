//! Gives names their meaning: collects the declarations of all files and resolves written types.
//!
//! Names in function bodies are looked up as the checker meets them, because what follows a dot
//! depends on types.

mod budget;
mod contract;
mod declaration;
mod function;
mod names;
mod primitive;
mod recursion;
mod signature;
mod symbols;
mod type_name;
mod usage;

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use budget::Expense;
pub(crate) use signature::{FunctionDecl, Signature, builtin_name, entry_point};
pub(crate) use symbols::{DeclId, Item, with_module_hint};
pub(crate) use type_name::Generic;

use crate::diagnostic::Diagnostics;
use crate::hir;
use crate::nesting::Depth;
use crate::project::Project;
use crate::source::{FileId, Sources, Span, Symbol};
use crate::syntax::ast;
use crate::types::{AliasId, EnumId, Header, StructId, Ty, Types};

/// How many declarations may each wait for the meaning of the next.
const DEPENDENCY_DEPTH: usize = 65_536;

/// What type parameters stand for.
pub(crate) type Bindings = [(String, Ty)];

/// How far a declaration that is resolved on demand has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Progress {
    #[default]
    NotStarted,
    Started,
    Done,
}

/// The declarations of a project, and the types made from them.
pub(crate) struct Resolver<'a> {
    pub(crate) diagnostics: &'a mut Diagnostics,
    pub(crate) types: Types,
    pub(crate) functions: Vec<FunctionDecl<'a>>,
    pub(crate) constants: Vec<&'a ast::Const>,
    pub(crate) globals: Vec<hir::Global>,
    pub(crate) structs: FxHashMap<StructId, &'a ast::Struct>,
    pub(crate) enums: FxHashMap<EnumId, &'a ast::Enum>,
    pub(crate) usage: usage::Usage,
    pub(crate) budget: budget::Budget,
    /// The index of each member in its enum.
    pub(crate) members: FxHashMap<(EnumId, Symbol), usize>,
    /// Counts declarations that each wait for the next.
    pub(crate) depth: Depth,
    project: &'a Project,
    sources: &'a Sources,
    aliases: FxHashMap<AliasId, &'a ast::Alias>,
    global_syntax: Vec<&'a ast::Global>,
    symbols: FxHashMap<Symbol, (Item, Span)>,
    /// The standard library keeps its names that start with `__` to itself.
    stdlib_internals: FxHashMap<Symbol, Item>,
    /// Whether some declared name ends as `Name<T>` does.
    has_generic_lookalikes: bool,
    methods: FxHashMap<Symbol, Vec<DeclId>>,
    /// The same methods, apart by the struct that is their receiver, if one is.
    methods_by_struct: FxHashMap<(Symbol, Option<StructId>), Vec<DeclId>>,
    /// Getters and entry points of imported contracts, by name.
    foreign_getters: FxHashMap<Symbol, Vec<Span>>,
    /// Pairs of a file and a file that it imports.
    imports: FxHashSet<(FileId, FileId)>,
    /// The files that are in scope everywhere.
    prelude: FxHashSet<FileId>,
    /// For each file, whether it is the standard library's.
    stdlib: Box<[bool]>,
    progress: FxHashMap<Item, Progress>,
    signatures: FxHashMap<DeclId, Rc<Signature>>,
}

impl<'a> Resolver<'a> {
    /// Collects and resolves all declarations, apart from their constant expressions.
    pub(crate) fn new(
        project: &'a Project,
        sources: &'a Sources,
        diagnostics: &'a mut Diagnostics,
    ) -> Self {
        let own_modules = project.modules.iter().filter(|module| !module.is_stdlib);
        let tokens = own_modules.map(|module| module.syntax.tokens).sum();
        let mut resolver = Resolver {
            diagnostics,
            types: Types::new(),
            functions: Vec::new(),
            constants: Vec::new(),
            globals: Vec::new(),
            structs: FxHashMap::default(),
            enums: FxHashMap::default(),
            usage: usage::Usage::default(),
            budget: budget::Budget::new(tokens),
            members: FxHashMap::default(),
            depth: Depth::new(DEPENDENCY_DEPTH, "declarations that depend on each other"),
            project,
            sources,
            aliases: FxHashMap::default(),
            global_syntax: Vec::new(),
            symbols: FxHashMap::default(),
            stdlib_internals: FxHashMap::default(),
            has_generic_lookalikes: false,
            methods: FxHashMap::default(),
            methods_by_struct: FxHashMap::default(),
            foreign_getters: FxHashMap::default(),
            imports: FxHashSet::default(),
            prelude: FxHashSet::default(),
            stdlib: sources.ids().map(|_| false).collect(),
            progress: FxHashMap::default(),
            signatures: FxHashMap::default(),
        };
        resolver.collect_symbols();
        resolver.check_entry_point_files();
        resolver.resolve_declarations();
        resolver.resolve_receivers();
        resolver
    }

    pub(crate) fn sources(&self) -> &'a Sources {
        self.sources
    }

    /// Counts one more of something against its limit.
    pub(crate) fn spend(&mut self, expense: Expense, span: Span) {
        if let Some(message) = self.budget.spend(expense) {
            self.diagnostics.error(span, message);
        }
    }

    /// Whether the span lies in the standard library.
    pub(crate) fn in_stdlib(&self, span: Span) -> bool {
        self.stdlib[span.file.index()]
    }

    pub(crate) fn header(&self, name: ast::Ident, doc: &[String]) -> Header {
        Header {
            name: name.name.to_string(),
            span: name.span,
            doc: doc.join("\n"),
            in_stdlib: self.in_stdlib(name.span),
        }
    }
}
