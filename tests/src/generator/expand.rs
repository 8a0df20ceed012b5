//! Follows the grammar's rules, to make the text of a program.

use std::rc::Rc;

use fastrand::Rng;

use super::binding::Binding;
use super::grammar::{self, Condition, Piece, Rule, Word};
use super::scope::{Level, Place, Scope};
use super::tree::{Node, Role};
use super::types::{Ty, Types, builtin};

/// The names that one rule has bound. A later one overrides an earlier one.
pub(super) type Names = Vec<(Word, Binding)>;

pub(super) struct Writer {
    pub(super) random: Rng,
    pub(super) types: Types,
    pub(super) scope: Scope,
    /// The flags that hold all through the program.
    pub(super) traits: Vec<(Word, bool)>,
    /// The first is an integer.
    pub(super) globals: Vec<Binding>,
    /// Those that may be called.
    pub(super) functions: Vec<Rc<Function>>,
    pub(super) declarations: Vec<Node>,
    /// For each type that has one, the function that folds a value into a small integer.
    pub(super) digesters: Vec<Binding>,
}

pub(super) struct Function {
    pub(super) name: Binding,
    pub(super) parameters: Vec<Parameter>,
}

pub(super) struct Parameter {
    pub(super) name: Binding,
    pub(super) is_mutated: bool,
    /// It bounds a recursion, so each call must pass less.
    pub(super) is_fuel: bool,
}

impl Writer {
    /// Tries the rules of a section, the heavier ones more often first, until one applies.
    pub(super) fn expand(&mut self, section: &str, names: &Names) -> Option<Node> {
        let scope = &self.scope;
        let has_flags = |rule: &&Rule| rule.flags.iter().all(|&(flag, set)| scope.has(flag) == set);
        let rules = grammar::get().section(section).iter();
        let mut rules: Vec<_> = rules.filter(has_flags).collect();
        while !rules.is_empty() {
            let mut point = self.random.f32() * rules.iter().map(|rule| rule.weight).sum::<f32>();
            let is_hit = |rule: &&Rule| {
                point -= rule.weight;
                point < 0.0
            };
            let rule = rules.swap_remove(rules.iter().position(is_hit).unwrap_or(0));
            let (mark, borrowed) = (self.scope.mark(), self.scope.borrowed.len());
            let mut names = names.clone();
            if self.meet(&rule.conditions, &mut names)
                && let Some(node) = self.fill(&rule.template, &mut names)
            {
                self.scope.borrowed.truncate(borrowed);
                return Some(node);
            }
            self.scope.restore(mark);
        }
        None
    }

    /// Binds names so that all the conditions hold, if that can be done.
    fn meet(&mut self, conditions: &[Condition], names: &mut Names) -> bool {
        let Some((condition, rest)) = conditions.split_first() else {
            return true;
        };
        let holds = match *condition {
            Condition::Pick(name, source) => return self.pick(name, source, rest, names),
            Condition::Tagged(path, ref tags, wanted) => (self.type_of(path, names))
                .is_some_and(|ty| tags.iter().any(|tag| ty.has(tag)) == wanted),
            Condition::SameType(left, right) => {
                let left = self.type_of(left, names);
                left.is_some() && left == self.type_of(right, names)
            }
        };
        holds && self.meet(rest, names)
    }

    fn pick(&mut self, name: Word, source: Word, rest: &[Condition], names: &mut Names) -> bool {
        let mut candidates = self.all(source, names);
        self.random.shuffle(&mut candidates);
        for candidate in candidates {
            names.push((name, candidate.clone()));
            let borrowed = self.scope.borrowed.len();
            if source == "write" {
                self.scope.borrowed.push(candidate);
            }
            if self.meet(rest, names) {
                return true;
            }
            self.scope.borrowed.truncate(borrowed);
            names.pop();
        }
        false
    }

    /// All that a path can stand for.
    fn all(&mut self, path: &str, names: &Names) -> Vec<Binding> {
        let mut steps = path.split('.');
        let start = steps.next().unwrap_or_default();
        let mut known = self.scope.names.iter().chain(names);
        let mut found = match start {
            _ if let Some((_, bound)) = known.rfind(|(name, _)| *name == start) => {
                vec![bound.clone()]
            }
            "read" => self.scope.visible(|_| true),
            "argument" => self.scope.visible(|place| place.is_argument),
            "write" => self.scope.writable(),
            "fresh" => self.scope.fresh(),
            "global" => self.globals.clone(),
            "callee" => self.functions.iter().map(|f| f.name.clone()).collect(),
            "type" => self.types.all.iter().map(Binding::of_type).collect(),
            "any" => vec![Binding::of_type(&self.types.any())],
            "packable" => vec![Binding::of_type(&self.types.packable())],
            _ => builtin(start).iter().map(Binding::of_type).collect(),
        };
        for step in steps {
            found = match step {
                "digest" => found.iter().filter_map(|of| self.digester(of)).collect(),
                _ => found.iter().flat_map(|from| from.step(step)).collect(),
            };
        }
        found
    }

    fn one(&mut self, path: &str, names: &Names) -> Option<Binding> {
        let all = self.all(path, names);
        self.random.choice(all)
    }

    fn type_of(&mut self, path: &str, names: &Names) -> Option<Ty> {
        self.one(path, names)?.ty
    }

    /// A bare name that is not bound yet becomes a new identifier.
    fn spell(&mut self, path: Word, names: &mut Names) -> Option<Binding> {
        let found = self.one(path, names);
        if found.is_some() || path.contains('.') {
            return found;
        }
        let fresh = Binding::word(&self.types.new_name(path));
        names.push((path, fresh.clone()));
        Some(fresh)
    }

    fn fill(&mut self, template: &[Piece], names: &mut Names) -> Option<Node> {
        let (mut parts, mut open_blocks) = (Vec::new(), Vec::new());
        for piece in template {
            parts.push(match piece {
                Piece::Text(text) => Node::text(text),
                Piece::Open => {
                    open_blocks.push(self.scope.mark());
                    self.scope.level.blocks -= 1;
                    self.scope.level.block_start = self.scope.places.len();
                    Node::text("{\n")
                }
                Piece::Close => {
                    self.scope
                        .restore(open_blocks.pop().expect("a block is open"));
                    Node::text("\n}")
                }
                Piece::Spell(path) => Node::text(&*self.spell(path, names)?.text),
                Piece::OneOf(words) => Node::text(self.random.choice(words)?.replace("''", "")),
                Piece::Foldable(name) => self.hole(&[name], names)?.with_role(Role::Foldable),
                Piece::Hole(words) => self.hole(words, names)?,
            });
        }
        Some(Node::of(parts))
    }

    fn hole(&mut self, words: &[Word], names: &mut Names) -> Option<Node> {
        match *words {
            ["enter-lambda"] => self.scope.enter_lambda(),
            ["globals"] => self.declare_globals(),
            [path] => {
                return match self.type_of(path, names) {
                    Some(ty) => self.value(&ty),
                    None if path.contains('.') => None,
                    None => self.expand(path, &Names::new()),
                };
            }
            ["leaf", path] => {
                let ty = self.type_of(path, names)?;
                return self.inner(|this| {
                    this.scope.level.depth = Some(0);
                    this.value(&ty)
                });
            }
            ["with", section] => return self.expand_with(section, names),
            ["inner", section] => return self.inner(|this| this.expand_with(section, names)),
            ["top", section] => self.declare_at_top(section, names)?,
            ["call", name] => return self.one(name, names).and_then(|callee| self.call(&callee)),
            ["set", flag] => self.scope.flags.push((flag, true)),
            ["unset", flag] => self.scope.flags.push((flag, false)),
            ["let", name, path] => {
                let binding = self.spell(path, names)?;
                self.scope.names.push((name, binding));
            }
            [how @ ("var" | "val" | "lazy" | "given"), name, path] => {
                let ty = self.type_of(path, names)?;
                let binding = Binding::typed(&self.spell(name, names)?.text, &ty);
                names.push((name, binding.clone()));
                let at = self.scope.places.len();
                self.scope.declare(Place {
                    binding,
                    is_mutable: how != "val",
                    is_argument: how == "given",
                });
                // Of a lazy variable, only fields can be written.
                self.scope.places[at].is_mutable &= how != "lazy";
            }
            [
                order @ ("each" | "shuffled"),
                path,
                section,
                ref separator @ ..,
            ] => {
                let mut items = self.all(path, names);
                if order == "shuffled" {
                    self.random.shuffle(&mut items);
                }
                let made = items.into_iter().enumerate().map(|(index, item)| {
                    let mut names = names.clone();
                    names.push(("it", item));
                    names.push(("index", Binding::word(&index.to_string())));
                    self.expand_with(section, &names)
                });
                return Some(join(made.collect::<Option<_>>()?, separator.first()));
            }
            [range, section, ref separator @ ..] => {
                let (least, most) = range.split_once("..").expect(range);
                let [least, most] = [least, most].map(|end| end.parse::<u8>().expect(range));
                let count = self.random.u8(least..=most);
                let made = (0..count).map(|_| self.expand_with(section, names));
                return Some(join(made.collect::<Option<_>>()?, separator.first()));
            }
            [] => panic!("a hole in a rule is empty"),
        }
        Some(Node::default())
    }

    /// Passes the rule's names on. A `*` in the section's name stands for the kind of `T`.
    fn expand_with(&mut self, section: &str, names: &Names) -> Option<Node> {
        match section.strip_suffix('*') {
            Some(start) => {
                let kind = self.type_of("T", names)?.kind;
                self.expand(&format!("{start}{kind}"), names)
            }
            None => self.expand(section, names),
        }
    }

    /// Whatever `make` declares or sets ends with it.
    fn inner<T>(&mut self, make: impl FnOnce(&mut Writer) -> T) -> T {
        let mark = self.scope.mark();
        let made = make(self);
        self.scope.restore(mark);
        made
    }

    /// An expression of exactly that type.
    fn value(&mut self, ty: &Ty) -> Option<Node> {
        let deepest = if self.scope.has("terse") { 2 } else { 3 };
        let depth = match self.scope.level.depth {
            Some(depth) => depth - self.random.i32(1..=2),
            None => self.random.i32(0..=deepest),
        };
        let node = self.inner(|this| {
            this.scope.level.depth = Some(depth);
            this.expand("value", &vec![("T", Binding::of_type(ty))])
        });
        Some(node?.with_role(Role::Value(ty.clone())))
    }

    fn call(&mut self, callee: &Binding) -> Option<Node> {
        let mut functions = self.functions.iter();
        let function = functions
            .find(|each| each.name.text == callee.text)?
            .clone();
        let mut mutated = Vec::new();
        for parameter in function.parameters.iter().filter(|each| each.is_mutated) {
            let mut places = self.scope.writable();
            places.retain(|place| place.ty == parameter.name.ty);
            let place = self.random.choice(places)?;
            self.scope.borrowed.push(place.clone());
            mutated.insert(0, place.text);
        }
        let mut arguments = Vec::new();
        for parameter in &function.parameters {
            let is_self = &*parameter.name.text == "self";
            arguments.push(match parameter.is_mutated {
                true if is_self => Node::text(&*mutated.pop()?),
                true => Node::text(format!("mutate {}", mutated.pop()?)),
                false if parameter.is_fuel => self.expand("fuel", &Names::new())?,
                false => self.value(parameter.name.ty.as_ref()?)?,
            });
        }
        let mut parts = Vec::new();
        if (function.parameters.first()).is_some_and(|first| &*first.name.text == "self") {
            parts = vec![Node::text("("), arguments.remove(0), Node::text(").")];
        }
        parts.push(Node::text(format!("{}(", callee.text)));
        parts.extend([join(arguments, Some(&",")), Node::text(")")]);
        Some(Node::of(parts))
    }

    fn digester(&mut self, of: &Binding) -> Option<Binding> {
        if let Some(known) = self.digesters.iter().find(|each| each.ty == of.ty) {
            return Some(known.clone());
        }
        let ty = of.ty.as_ref()?;
        let name = Binding::typed(&self.types.new_name("digest"), ty);
        self.digesters.push(name.clone());
        let names = vec![("T", Binding::of_type(ty)), ("name", name.clone())];
        self.declare_at_top("digester", &names)?;
        Some(name)
    }

    fn declare_globals(&mut self) {
        for binding in self.globals.clone() {
            self.scope.declare(Place {
                binding,
                is_mutable: true,
                is_argument: false,
            });
        }
    }

    /// The scope in which a declaration starts.
    pub(super) fn top_scope(&self) -> Scope {
        Scope {
            flags: self.traits.clone(),
            names: vec![("sink", self.globals[0].clone())],
            level: Level {
                blocks: 2,
                ..Level::default()
            },
            ..Scope::default()
        }
    }

    /// Adds a declaration to the program, from the middle of another.
    pub(super) fn declare_at_top(&mut self, section: &str, names: &Names) -> Option<()> {
        let mut scope = self.top_scope();
        // A call from here could reach the function that is being written, and never end.
        scope.flags.push(("callless", true));
        self.declare_in(scope, section, names)
    }

    pub(super) fn declare_in(&mut self, scope: Scope, section: &str, names: &Names) -> Option<()> {
        let outer = std::mem::replace(&mut self.scope, scope);
        let node = self.expand(section, names);
        self.scope = outer;
        let line = Node::of(vec![node?, Node::text("\n")]);
        self.declarations.push(line.with_role(Role::Optional));
        Some(())
    }
}

/// Without a separator, any of the nodes may be left out.
fn join(nodes: Vec<Node>, separator: Option<&Word>) -> Node {
    let mut parts = Vec::new();
    for node in nodes {
        match separator {
            None => parts.push(node.with_role(Role::Optional)),
            Some(_) if parts.is_empty() => parts.push(node),
            Some(separator) => parts.extend([Node::text(format!("{separator} ")), node]),
        }
    }
    Node::of(parts)
}
