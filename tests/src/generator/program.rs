//! One random program: its types, globals and functions, and one method or message handler.

use std::rc::Rc;

use fastrand::Rng;

use super::binding::Binding;
use super::calls::Caller;
use super::expand::{Function, Parameter, Writer};
use super::scope::{Place, Scope};
use super::tree::{Node, Role};
use super::types::{Ty, Types, builtin};
use crate::machine::Call;

/// The programs of so many seeds in a row can share a file, which saves most of a build's time.
/// The first handles internal messages, the second external ones, and the others are methods.
pub const PROGRAMS_PER_FILE: u64 = 8;

/// The flags that a whole program may have, each with its chance. The grammar's README explains them.
const TRAITS: [(&str, f32); 4] = [
    ("terse", 0.7),
    ("wild", 0.25),
    ("careless", 0.4),
    ("broken", 0.2),
];

/// One file in so many is `framed`. Its `asm` may turn the optimizer off for all its programs.
const FILES_PER_FRAMED: u64 = 10;

/// A generated program.
pub struct Program {
    /// The same seed always gives the same program.
    pub seed: u64,
    /// Its declarations.
    pub tree: Node,
    /// What to test it with.
    pub calls: Vec<Call>,
}

impl Program {
    /// The program of a seed.
    pub fn new(seed: u64) -> Program {
        let slot = seed % PROGRAMS_PER_FILE;
        let mut writer = Writer::new(Rng::with_seed(seed), char::from(b'a' + slot as u8));
        let is_framed = (seed / PROGRAMS_PER_FILE + 1).is_multiple_of(FILES_PER_FRAMED);
        writer.traits.push(("framed", is_framed));
        let helpers = if writer.is("terse") { 1 } else { 3 };
        for _ in 0..writer.random.u8(0..=helpers) {
            writer.helper();
        }
        let calls = match slot {
            0 => writer.handler("internal_handlers").internal_messages(),
            1 => writer.handler("external_handler").external_messages(),
            // The entry depends on whether there are small ids.
            _ if (seed / PROGRAMS_PER_FILE).is_multiple_of(2) => writer.method(1000 + slot as i32),
            _ => writer.method(70_000 + slot as i32),
        };
        let line = |text: &String| Node::text(format!("{text}\n")).with_role(Role::Optional);
        let mut parts = vec![Node::text(format!("// seed {seed}\n"))];
        parts.extend(writer.types.declarations.iter().map(line));
        parts.extend(writer.declarations);
        let tree = Node::of(parts);
        Program { seed, tree, calls }
    }
}

impl Writer {
    fn new(mut random: Rng, suffix: char) -> Writer {
        let traits = TRAITS.map(|(flag, chance)| (flag, random.f32() < chance));
        let is_terse = traits.contains(&("terse", true));
        let rounds = random.usize(if is_terse { 1..=4 } else { 2..=10 });
        let mut writer = Writer {
            types: Types::new(random.fork(), suffix, rounds),
            random,
            scope: Scope::default(),
            traits: traits.to_vec(),
            globals: Vec::new(),
            functions: Vec::new(),
            declarations: Vec::new(),
            digesters: Vec::new(),
        };
        let mut types = vec![writer.types.all[0].clone()];
        types.extend(writer.random.bool().then(|| writer.types.any()));
        for ty in types {
            let global = writer.variable("g", &ty);
            (writer.types.declarations).push(format!("global {}: {}", global.text, ty.name));
            writer.globals.push(global);
        }
        writer
    }

    fn is(&self, flag: &str) -> bool {
        self.traits.contains(&(flag, true))
    }

    fn chance(&mut self, chance: f32) -> bool {
        self.random.f32() < chance
    }

    fn variable(&mut self, prefix: &str, ty: &Ty) -> Binding {
        Binding::typed(&self.types.new_name(prefix), ty)
    }

    fn parameter(&mut self, ty: &Ty, is_mutated: bool) -> Parameter {
        Parameter {
            name: self.variable("p", ty),
            is_mutated,
            is_fuel: false,
        }
    }

    fn helper(&mut self) {
        let result = self.chance(0.85).then(|| self.types.any());
        let mut parameters = Vec::new();
        for _ in 0..self.random.u8(0..=4) {
            let (ty, is_mutated) = (self.types.any(), self.chance(0.25));
            parameters.push(self.parameter(&ty, is_mutated));
        }
        let name = self.types.new_name("f");
        let mut declared_name = name.clone();
        if let Some(first) = parameters.first_mut()
            && let Some(ty) = &first.name.ty
            && matches!(ty.kind, "int" | "struct")
            && self.random.bool()
        {
            declared_name = format!("{}.{name}", ty.name);
            first.name.text = "self".into();
        }
        let recurs = self.chance(0.12);
        if recurs {
            let int = self.types.all[0].clone();
            let is_fuel = true;
            parameters.push(Parameter {
                is_fuel,
                ..self.parameter(&int, false)
            });
        }
        let mut scope = self.function_scope(&declared_name, &parameters, result.as_ref());
        scope.level.blocks = self.random.i32(1..=3);
        let fuel = parameters.last().map(|last| ("left", last.name.clone()));
        let (text, ty) = (name.into(), result);
        let name = Binding { text, ty };
        let function = Rc::new(Function { name, parameters });
        let mut earlier = self.functions.clone();
        if recurs {
            scope.flags.push(("recurs", true));
            scope.names.extend(fuel);
            self.functions = vec![function.clone()];
        }
        self.write(scope, "helper");
        earlier.push(function);
        self.functions = earlier;
    }

    fn function_scope(&self, name: &str, parameters: &[Parameter], result: Option<&Ty>) -> Scope {
        let mut scope = self.top_scope();
        let mut spelled = Vec::new();
        for parameter in parameters {
            let Binding { text, ty } = &parameter.name;
            let is_self = &**text == "self";
            scope.declare(Place {
                binding: parameter.name.clone(),
                is_mutable: parameter.is_mutated || !(is_self || parameter.is_fuel),
                is_argument: true,
            });
            let mutate = if parameter.is_mutated { "mutate " } else { "" };
            spelled.push(match ty {
                Some(ty) if !is_self => format!("{mutate}{text}: {}", ty.name),
                _ => format!("{mutate}{text}"),
            });
        }
        scope.flags.push(("void", result.is_none()));
        scope.names.extend([
            ("name", Binding::word(name)),
            ("parameters", Binding::word(&spelled.join(", "))),
            (
                "result",
                result.map_or(Binding::word("void"), Binding::of_type),
            ),
        ]);
        scope
    }

    fn write(&mut self, scope: Scope, section: &str) {
        let written = self.declare_in(scope, section, &Vec::new());
        written.unwrap_or_else(|| panic!("no rule of `{section}` applies"));
    }

    fn entry_blocks(&self) -> i32 {
        if self.is("terse") { 3 } else { 4 }
    }

    fn handler(&mut self, section: &str) -> Caller {
        let mut scope = self.function_scope("", &[], None);
        scope.level.blocks = self.entry_blocks();
        self.write(scope, section);
        self.caller()
    }

    fn method(&mut self, mut id: i32) -> Vec<Call> {
        const OTHERS: [&str; 6] = ["int", "bool", "slice", "slice", "maybe_int", "uint8"];
        let mut types = vec![self.types.all[0].clone(); self.random.usize(1..=2)];
        for _ in 0..self.random.u8(0..=2) {
            types.extend(self.random.choice(OTHERS).and_then(builtin));
        }
        let parameters: Vec<_> = types.iter().map(|ty| self.parameter(ty, false)).collect();
        let (name, result) = (self.types.new_name("test"), self.types.any());
        let mut scope = self.function_scope(&name, &parameters, Some(&result));
        scope.level.blocks = self.entry_blocks();
        if self.chance(0.3) {
            scope.flags.push(("getter", true));
            id = i32::from(tycho_types::crc::crc_16(name.as_bytes())) | 0x10000;
        }
        scope.names.push(("id", Binding::word(&id.to_string())));
        self.write(scope, "method");
        self.caller().method_calls(id, &types)
    }

    fn caller(&mut self) -> Caller {
        Caller {
            random: self.random.fork(),
            opcodes: self.types.opcodes.clone(),
            is_wild: self.is("wild"),
            breaks_types: self.is("broken"),
        }
    }
}
