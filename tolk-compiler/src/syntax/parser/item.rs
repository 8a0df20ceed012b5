//! A file, and its declarations other than functions and the contract.

use super::annotation::{Annotation, Preamble};
use super::{Kind, Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::syntax::ast::{
    Alias, Const, Enum, Field, File, Global, Ident, Import, Item, Member, Prefix, Struct, Type,
};
use crate::syntax::literal;

const PREFIX_VALUE_BITS: u64 = 48;
const PREFIX_WIDTH: usize = 256;

impl Parser<'_> {
    pub(super) fn file(&mut self) -> File {
        let mut file = File {
            tokens: self.tokens.len(),
            ..File::default()
        };
        while self.kind != Kind::End {
            let start = self.at;
            self.chain = 0;
            if self.top_level(&mut file).is_err() {
                self.skip_declaration(start);
            }
        }
        file
    }

    fn top_level(&mut self, file: &mut File) -> Parsed<()> {
        let preamble = self.preamble()?;
        self.statement_start = self.at;
        let is_bare = preamble.annotations.is_empty();
        match self.kind {
            Kind::Semicolon if is_bare => drop(self.bump()),
            Kind::Tolk if is_bare => self.version()?,
            Kind::Import => file.imports.push(self.import(preamble)?),
            _ if self.at_word("contract") => {
                let contract = self.contract(preamble)?;
                let span = contract.name.span;
                if let Some(earlier) = file.contract.replace(contract) {
                    let first = file.first_contract.get_or_insert(earlier).name.span;
                    let warning =
                        Diagnostic::warning(span, "this file has several `contract` directives")
                            .label(first, "the ABI follows the first")
                            .note("`tolk!` follows the last");
                    self.report(warning);
                }
            }
            _ => file.items.push(self.item(preamble)?),
        }
        Ok(())
    }

    fn item(&mut self, preamble: Preamble) -> Parsed<Item> {
        Ok(match self.kind {
            Kind::Struct => Item::Struct(self.structure(preamble)?),
            Kind::Enum => Item::Enum(self.enumeration(preamble)?),
            Kind::Type => Item::Alias(self.alias(preamble)?),
            Kind::Const => Item::Const(self.constant(preamble)?),
            Kind::Global => Item::Global(self.global(preamble)?),
            _ if self.kind == Kind::Fun || self.at_word("get") => {
                Item::Function(Box::new(self.function(preamble)?))
            }
            _ => return Err(self.expected("a declaration")),
        })
    }

    /// `tolk 1.4`: a different version is only worth a warning.
    fn version(&mut self) -> Parsed<()> {
        let keyword = self.bump();
        let mut parts = Vec::new();
        while parts.is_empty() || self.eat(Kind::Dot) {
            if self.kind != Kind::Int {
                return Err(self.expected("a version such as `1.4`"));
            }
            parts.push(self.current_text());
            self.bump();
        }
        let ours = crate::LANGUAGE_VERSION;
        if !ours.split('.').take(2).eq(parts.iter().copied().take(2)) {
            let theirs = parts.join(".");
            let message = format!("this file is for Tolk {theirs}, and is compiled as Tolk {ours}");
            self.report(Diagnostic::warning(self.span_from(keyword), message));
        }
        Ok(())
    }

    fn import(&mut self, preamble: Preamble) -> Parsed<Import> {
        self.only_doc(preamble, "an import");
        self.bump();
        let path = self.string("a path in quotes")?;
        Ok(Import { path })
    }

    /// `{ … }` around fields, members or properties, each followed by at most one separator.
    pub(super) fn members<T>(
        &mut self,
        separators: &[Kind],
        mut member: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let open = self.expect(Kind::OpenBrace)?;
        let mut members = Vec::new();
        while !self.closes(open)? {
            let start = self.at;
            self.statement_start = start;
            match member(self) {
                Ok(parsed) => members.push(parsed),
                Err(_) => {
                    self.skip_entry(start, Kind::Comma);
                    continue;
                }
            }
            if separators.contains(&self.kind) {
                self.bump();
            }
        }
        Ok(members)
    }

    fn type_name(&mut self, what: &str) -> Parsed<Ident> {
        let name = self.name(what)?;
        if name.name == "T" {
            let help = "choose another name: `fun T.method()` is a method of every type";
            self.error_with_help(name.span, "`T` is reserved for type parameters", help);
        }
        Ok(name)
    }

    fn structure(&mut self, preamble: Preamble) -> Parsed<Struct> {
        let mut may_overflow = false;
        for (annotation, span) in &preamble.annotations {
            match annotation {
                Annotation::MayOverflow => may_overflow = true,
                other => self.refuse_annotation(other, *span, "a struct"),
            }
        }
        self.bump();
        let prefix = self.after(Kind::OpenParen, Self::prefix)?;
        let name = self.type_name("the struct's name")?;
        let type_params = self.type_parameters()?;
        let fields = match self.kind {
            Kind::OpenBrace => self.members(&[Kind::Comma, Kind::Semicolon], Self::field)?,
            _ => Vec::new(),
        };
        self.limit_items(name.span, fields.len(), "a struct", "fields");
        self.refuse_repeats("the field", fields.iter().map(|field| field.name));
        Ok(Struct {
            doc: preamble.doc,
            prefix,
            name,
            type_params,
            fields,
            may_overflow,
        })
    }

    /// The number of digits gives a prefix its width.
    fn prefix(&mut self) -> Parsed<Prefix> {
        let (digits, radix) = literal::digits(self.current_text());
        if self.kind != Kind::Int || radix == 10 {
            return Err(self.expected("a prefix such as `0x1234` or `0b10`"));
        }
        let span = self.span();
        let value = self.integer()?;
        let bits = digits.len() * radix.ilog2() as usize;
        // The bound is inclusive: 2^48 itself is a valid prefix.
        if (&value - 1u8).bits() > PREFIX_VALUE_BITS || bits > PREFIX_WIDTH {
            let message = format!(
                "a prefix is at most 2^{PREFIX_VALUE_BITS}, written in at most {PREFIX_WIDTH} bits"
            );
            return Err(self.error(span, message));
        }
        self.expect(Kind::CloseParen)?;
        let bits = bits as u16;
        Ok(Prefix { value, bits })
    }

    fn field(&mut self) -> Parsed<Field> {
        let Preamble { doc, annotations } = self.preamble()?;
        let mut client_type = None;
        for (annotation, span) in annotations {
            match annotation {
                Annotation::ClientType(ty) => client_type = Some(ty),
                other => self.refuse_annotation(&other, span, "a field"),
            }
        }
        Ok(Field {
            doc,
            private: self.eat(Kind::Private),
            readonly: self.eat(Kind::Readonly),
            name: self.name("a field's name")?,
            ty: self.required_type()?,
            default: self.after(Kind::Assign, Self::expr)?,
            client_type,
        })
    }

    pub(super) fn required_type(&mut self) -> Parsed<Type> {
        match self.eat(Kind::Colon) {
            true => self.ty(),
            false => Err(self.expected("`:` and a type")),
        }
    }

    fn enumeration(&mut self, preamble: Preamble) -> Parsed<Enum> {
        let doc = self.only_doc(preamble, "an enum");
        self.bump();
        let name = self.type_name("the enum's name")?;
        let repr = self.after(Kind::Colon, Self::ty)?;
        let members = self.members(&[Kind::Comma, Kind::Semicolon], |parser| {
            Ok(Member {
                doc: parser.doc(),
                name: parser.name("a member's name")?,
                value: parser.after(Kind::Assign, Self::expr)?,
            })
        })?;
        self.refuse_repeats("the member", members.iter().map(|member| member.name));
        Ok(Enum {
            doc,
            name,
            repr,
            members,
        })
    }

    fn alias(&mut self, preamble: Preamble) -> Parsed<Alias> {
        let doc = self.only_doc(preamble, "a type alias");
        self.bump();
        let name = self.type_name("the type's name")?;
        let type_params = self.type_parameters()?;
        self.expect(Kind::Assign)?;
        Ok(Alias {
            doc,
            name,
            type_params,
            ty: self.ty()?,
        })
    }

    fn constant(&mut self, preamble: Preamble) -> Parsed<Const> {
        let doc = self.only_doc(preamble, "a constant");
        self.bump();
        let name = self.name("the constant's name")?;
        let ty = self.after(Kind::Colon, Self::ty)?;
        self.expect(Kind::Assign)?;
        let value = self.expr()?;
        self.refuse_second_declaration("const")?;
        Ok(Const {
            doc,
            name,
            ty,
            value,
        })
    }

    fn global(&mut self, preamble: Preamble) -> Parsed<Global> {
        self.only_doc(preamble, "a global");
        self.bump();
        let name = self.name("the global's name")?;
        let ty = self.required_type()?;
        if self.kind == Kind::Assign {
            let help = "assign to it in a function, or make it a `const`";
            return Err(self.error_with_help(self.span(), "a global has no initial value", help));
        }
        self.refuse_second_declaration("global")?;
        Ok(Global { name, ty })
    }

    fn refuse_second_declaration(&mut self, keyword: &str) -> Parsed<()> {
        if self.kind != Kind::Comma {
            return Ok(());
        }
        let message = format!("one `{keyword}` cannot hold several declarations");
        let help = format!("start each with its own `{keyword}`");
        Err(self.error_with_help(self.span(), message, &help))
    }
}
