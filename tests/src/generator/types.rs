//! The types of one generated program.

use std::collections::HashSet;
use std::rc::Rc;

use fastrand::Rng;
use num_bigint::BigInt;

use super::grammar::Word;

const MAX_WIDTH: usize = 9;
const MAX_NAME: usize = 60;
const MAX_BITS: usize = 900;
const MAX_REFS: usize = 3;

pub(super) type Ty = Rc<Type>;

#[derive(Clone, Default)]
pub(super) struct Type {
    pub(super) kind: Word,
    /// As Tolk spells it.
    pub(super) name: String,
    /// A small expression of exactly this type.
    pub(super) literal: String,
    /// The most stack slots that it takes.
    width: usize,
    /// The most bits and references that it takes, if it can be serialized.
    size: Option<(usize, usize)>,
    /// Its fields, by name or index.
    pub(super) members: Vec<(String, Ty)>,
    /// The other types in it, each under `item`, `key` or `variant`.
    pub(super) parts: Vec<(Word, Ty)>,
    /// Texts for rules to use, such as an enum's each `case`. A name may repeat.
    pub(super) facts: Vec<(Word, String)>,
}

impl PartialEq for Type {
    fn eq(&self, other: &Type) -> bool {
        self.name == other.name
    }
}

impl Type {
    fn new(kind: Word, name: &str, literal: &str, size: Option<(usize, usize)>) -> Type {
        Type {
            kind,
            name: name.into(),
            literal: literal.replace("NAME", name),
            width: 1,
            size,
            ..Type::default()
        }
    }

    /// A tag is a kind, the name of a fact, or a property that this function works out.
    pub(super) fn has(&self, tag: &str) -> bool {
        let fits = |most, refs| {
            self.size
                .is_some_and(|size| size.0 <= most && size.1 <= refs)
        };
        match tag {
            "packable" => fits(MAX_BITS, MAX_REFS),
            "small" => fits(130, 0),
            "narrow" => self.width == 1,
            _ => self.kind == tag || self.facts.iter().any(|(name, _)| *name == tag),
        }
    }
}

/// The types that a rule can name, and that need no declaration.
pub(super) fn builtin(name: &str) -> Option<Ty> {
    const ADDRESS: &str = "contract.getAddress()";
    const LAMBDA: &str = "fun(x: int): int { return x }";
    let plain = |kind, literal, size| Type::new(kind, kind, literal, size);
    Some(Rc::new(match name {
        "int" => plain("int", "1", None),
        "bool" => plain("bool", "true", Some((1, 0))),
        "cell" => plain("cell", "createEmptyCell()", Some((0, 1))),
        "slice" => plain("slice", "padded(beginCell())", None),
        "builder" => plain("builder", "beginCell()", None),
        "address" => plain("address", ADDRESS, Some((267, 0))),
        "function" => Type::new("function", "((int) -> int)", LAMBDA, None),
        "maybe_int" => return nullable(builtin("int")?),
        "maybe_cell" => return nullable(builtin("cell")?),
        "uint8" => return Some(sized(name, 8, false, 8)),
        "int8" => return Some(sized(name, 8, true, 8)),
        _ => return None,
    }))
}

fn sized(name: &str, value_bits: usize, signed: bool, bits: usize) -> Ty {
    let mut ty = Type::new("sized", name, "(0 as NAME)", Some((bits, 0)));
    let largest: BigInt = (BigInt::from(1) << (value_bits - usize::from(signed))) - 1;
    let smallest = if signed { !&largest } else { BigInt::ZERO };
    ty.facts = vec![
        ("mask", largest.to_string()),
        ("mask", (&largest & BigInt::from(3)).to_string()),
        ("limit", largest.to_string()),
        ("limit", smallest.to_string()),
    ];
    ty.facts.extend(signed.then_some(("signed", String::new())));
    Rc::new(ty)
}

fn nullable(item: Ty) -> Option<Ty> {
    if matches!(item.kind, "nullable" | "union" | "function" | "map") {
        return None;
    }
    let size = item.size.map(|(bits, refs)| (bits + 1, refs));
    let name = format!("{}?", item.name);
    Some(Rc::new(Type {
        width: item.width + 1,
        parts: vec![("item", item)],
        ..Type::new("nullable", &name, "(null as NAME)", size)
    }))
}

fn list<T>(items: &[T], spell: impl Fn(&T) -> String) -> String {
    items.iter().map(spell).collect::<Vec<_>>().join(", ")
}

/// A type that holds `items` side by side, after `prefix_bits`.
fn product(items: &[Ty], member_prefix: &str, prefix_bits: usize) -> Type {
    let add = |(bits, refs), item: &Ty| item.size.map(|size| (bits + size.0, refs + size.1));
    let member = |(at, item): (usize, &Ty)| (format!("{member_prefix}{at}"), item.clone());
    Type {
        width: items.iter().map(|item| item.width).sum(),
        size: items.iter().try_fold((prefix_bits, 0), add),
        members: items.iter().enumerate().map(member).collect(),
        ..Type::default()
    }
}

fn tensor(items: &[Ty]) -> Ty {
    Rc::new(Type {
        kind: "tensor",
        name: format!("({})", list(items, |item| item.name.clone())),
        literal: format!("({})", list(items, |item| item.literal.clone())),
        ..product(items, "", 0)
    })
}

fn shaped(items: &[Ty]) -> Ty {
    let name = format!("[{}]", list(items, |item| item.name.clone()));
    let literal = format!("([{}] as NAME)", list(items, |item| item.literal.clone()));
    Rc::new(Type {
        members: product(items, "", 0).members,
        ..Type::new("shaped", &name, &literal, None)
    })
}

fn holder(ty: Type, parts: &[(Word, &Ty)]) -> Ty {
    let parts = parts.iter().map(|&(name, part)| (name, part.clone()));
    Rc::new(Type {
        parts: parts.collect(),
        ..ty
    })
}

pub(super) struct Types {
    random: Rng,
    /// It ends every name, so that several programs can share a file.
    suffix: char,
    names: usize,
    pub(super) all: Vec<Ty>,
    pub(super) declarations: Vec<String>,
    /// The prefix of each struct that has one, and its length in bits.
    pub(super) opcodes: Vec<(u64, usize)>,
}

impl Types {
    pub(super) fn new(random: Rng, suffix: char, rounds: usize) -> Types {
        let mut types = Types {
            random,
            suffix,
            names: 0,
            all: ["int", "bool"].into_iter().filter_map(builtin).collect(),
            declarations: Vec::new(),
            opcodes: Vec::new(),
        };
        for _ in 0..rounds {
            let is_handy = |ty: &Ty| ty.width <= MAX_WIDTH && ty.name.len() < MAX_NAME;
            let made = types.compound().filter(is_handy);
            types.all.extend(made.filter(|ty| !types.all.contains(ty)));
        }
        types
    }

    pub(super) fn new_name(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}{}", self.names, self.suffix)
    }

    pub(super) fn any(&mut self) -> Ty {
        match self.random.u8(..3) {
            0 => self.all[0].clone(),
            _ => self.all[self.random.usize(..self.all.len())].clone(),
        }
    }

    fn tagged(&mut self, tags: &[&str]) -> Option<Ty> {
        let is_tagged = |ty: &&Ty| tags.iter().any(|tag| ty.has(tag));
        let found: Vec<_> = self.all.iter().filter(is_tagged).collect();
        self.random.choice(found).cloned()
    }

    fn one_of(&mut self, names: &[&str]) -> Ty {
        builtin(names[self.random.usize(..names.len())]).expect("it is built in")
    }

    fn several(&mut self, least: usize, most: usize, make: fn(&mut Types) -> Ty) -> Vec<Ty> {
        let count = self.random.usize(least..=most);
        (0..count).map(|_| make(self)).collect()
    }

    fn fixed_int(&mut self) -> Ty {
        const WIDTHS: [usize; 14] = [1, 2, 4, 7, 8, 8, 16, 31, 32, 32, 64, 64, 100, 256];
        let bits = WIDTHS[self.random.usize(..WIDTHS.len())];
        let signed = self.random.u8(..5) < 2;
        let name = format!("{}int{bits}", if signed { "" } else { "u" });
        sized(&name, bits, signed, bits)
    }

    pub(super) fn packable(&mut self) -> Ty {
        let made = match self.random.u8(..28) {
            0 => Some(sized("coins", 120, false, 124)),
            1 => Some(sized("varint16", 120, true, 124)),
            2 => Some(sized("varuint32", 248, false, 253)),
            3..7 => Some(self.one_of(&["bool", "bool", "cell", "address"])),
            7 => nullable(self.fixed_int()),
            8 => nullable(self.one_of(&["cell", "address"])),
            9..17 => self.tagged(&["packable"]),
            _ => None,
        };
        made.unwrap_or_else(|| self.fixed_int())
    }

    fn member(&mut self) -> Ty {
        match self.random.bool() {
            true => self.any(),
            false => self.packable(),
        }
    }

    fn compound(&mut self) -> Option<Ty> {
        let prefix_bits = [0, 0, 8, 32][self.random.usize(..4)];
        Some(match self.random.u8(..26) {
            0..4 => {
                let fields = self.several(1, 6, Types::packable);
                self.structure(&fields, prefix_bits)
            }
            4..6 => {
                let fields = self.several(0, 4, Types::member);
                self.structure(&fields, prefix_bits)
            }
            6..9 => nullable(self.member())?,
            9..11 => tensor(&self.several(2, 3, Types::member)),
            11 => shaped(&self.several(1, 3, Types::member)),
            12..14 => self.union_of_messages()?,
            14 => self.union_of_values()?,
            15..17 => self.array(),
            17..19 => self.map()?,
            19 => self.enumeration(),
            20 => self.reference()?,
            21 => self.custom(),
            _ => self.one_of(&["cell", "slice", "slice", "builder", "builder", "function"]),
        })
    }

    fn structure(&mut self, fields: &[Ty], prefix_bits: usize) -> Ty {
        let mut ty = product(fields, "f", prefix_bits);
        (ty.kind, ty.name) = ("struct", self.new_name("S"));
        let mut prefix = String::new();
        if prefix_bits > 0 {
            let (opcode, digits) = (self.opcodes.len() as u64 + 1, prefix_bits / 4);
            self.opcodes.push((opcode, prefix_bits));
            prefix = format!("(0x{opcode:0digits$x}) ");
            ty.facts = vec![("prefix", format!("{opcode}, {prefix_bits}"))];
        }
        let declared = list(&ty.members, |(name, ty)| format!("{name}: {}", ty.name));
        let values = list(&ty.members, |(name, ty)| format!("{name}: {}", ty.literal));
        ty.literal = format!("{} {{ {values} }}", ty.name);
        let declaration = format!("struct {prefix}{} {{ {declared} }}", ty.name);
        self.declarations.push(declaration);
        Rc::new(ty)
    }

    fn union_of_messages(&mut self) -> Option<Ty> {
        let prefix_bits = [0, 8, 32][self.random.usize(..3)];
        let mut variants = Vec::new();
        for _ in 0..self.random.usize(2..=4) {
            let fields = self.several(0, 3, Types::packable);
            variants.push(self.structure(&fields, prefix_bits));
        }
        let mut ty = self.union(&variants)?;
        ty.facts = variants.iter().flat_map(|ty| ty.facts.clone()).collect();
        ty.facts.push(("message", String::new()));
        Some(Rc::new(ty))
    }

    fn union_of_values(&mut self) -> Option<Ty> {
        let mut variants = self.several(2, 4, |types| match types.random.u8(..5) {
            0 => types.fixed_int(),
            1 => (types.tagged(&["struct", "tensor", "enum"])).unwrap_or_else(|| types.fixed_int()),
            _ => types.one_of(&["int", "bool", "cell"]),
        });
        let mut seen = HashSet::new();
        variants.retain(|ty| seen.insert(ty.name.clone()));
        let mut ty = self.union(&variants)?;
        // Variants with and without a prefix cannot be serialized together.
        ty.size = ty
            .size
            .filter(|_| !variants.iter().any(|ty| ty.has("prefix")));
        Some(Rc::new(ty))
    }

    fn union(&mut self, variants: &[Ty]) -> Option<Type> {
        let [first, _, ..] = variants else {
            return None;
        };
        let name = self.new_name("U");
        let names: Vec<_> = variants.iter().map(|ty| ty.name.as_str()).collect();
        (self.declarations).push(format!("type {name} = {}", names.join(" | ")));
        let widen = |(bits, refs): (usize, usize), ty: &Ty| {
            (ty.size).map(|size| (bits.max(size.0 + 2), refs.max(size.1)))
        };
        let literal = format!("({} as NAME)", first.literal);
        let size = variants.iter().try_fold((0, 0), widen);
        Some(Type {
            width: 1 + variants.iter().map(|ty| ty.width).max()?,
            parts: variants.iter().map(|ty| ("variant", ty.clone())).collect(),
            ..Type::new("union", &name, &literal, size)
        })
    }

    fn enumeration(&mut self) -> Ty {
        let name = self.new_name("E");
        let mut ty = Type::new("enum", &name, "NAME.C0", Some((9, 0)));
        let mut value = [-1, -1, -3, 99, 99][self.random.usize(..5)];
        ty.facts
            .extend((value > 0).then_some(("errors", String::new())));
        let mut cases = Vec::new();
        for at in 0..self.random.usize(2..=4) {
            value += [1, 1, 7][self.random.usize(..3)];
            cases.push(format!("C{at} = {value}"));
            ty.facts.push(("case", format!("{name}.C{at}")));
        }
        (self.declarations).push(format!("enum {name} {{ {} }}", cases.join(", ")));
        Rc::new(ty)
    }

    /// An alias of `int` with a serializer of its own, or an alias of such an alias.
    fn custom(&mut self) -> Ty {
        let name = self.new_name("A");
        self.declarations.push(match self.random.bool() {
            true => format!("type {name} = int"),
            false => format!("type {name} = int8"),
        });
        self.declarations.push(format!(
            "fun {name}.packToBuilder(self, mutate b: builder) {{\nb.storeUint(self ^ 5, 3);\n}}\n\
             fun {name}.unpackFromSlice(mutate s: slice): {name} {{\nreturn s.loadUint(3) ^ 5;\n}}"
        ));
        let outer = self.random.bool().then(|| self.new_name("A"));
        (self.declarations).extend(outer.iter().map(|outer| format!("type {outer} = {name}")));
        let name = outer.unwrap_or(name);
        Rc::new(Type::new("custom", &name, "(0 as NAME)", Some((3, 0))))
    }

    fn array(&mut self) -> Ty {
        let item = self.member();
        let size = item.has("packable").then_some((9, 1));
        let name = format!("array<{}>", item.name);
        let array = Type::new("array", &name, "([] as NAME)", size);
        holder(array, &[("item", &item)])
    }

    fn map(&mut self) -> Option<Ty> {
        let key = match self.random.u8(..7) {
            0 => builtin("address")?,
            _ => self.fixed_int(),
        };
        let item = self.packable();
        let name = format!("map<{}, {}>", key.name, item.name);
        let map = Type::new("map", &name, "([] as NAME)", Some((1, 1)));
        (item.size?.0 < 600).then(|| holder(map, &[("key", &key), ("item", &item)]))
    }

    fn reference(&mut self) -> Option<Ty> {
        let item = self.tagged(&["struct"]).filter(|ty| ty.has("packable"))?;
        let name = format!("Cell<{}>", item.name);
        let literal = format!("{}.toCell()", item.literal);
        let cell = Type::new("reference", &name, &literal, Some((0, 1)));
        Some(holder(cell, &[("item", &item)]))
    }
}
