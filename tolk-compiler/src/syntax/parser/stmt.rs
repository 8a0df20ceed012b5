//! Blocks and statements.

use super::{Kind, Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::Reported;
use crate::syntax::ast::{
    Block, Expr, ExprKind, IfBranch, Pattern, PatternKind, Stmt, StmtKind, VarDecl,
};

/// Whether the statement ends in a block, and so needs no `;`.
fn ends_in_block(statement: &StmtKind) -> bool {
    use StmtKind::*;
    match statement {
        Expr(expr) => matches!(expr.kind, ExprKind::Match(_)),
        Block(_) | If { .. } | While { .. } | Repeat { .. } | Try { .. } => true,
        Var(_) | Return(_) | DoWhile { .. } | Throw { .. } | Assert { .. } => false,
    }
}

impl Parser<'_> {
    pub(super) fn block(&mut self) -> Parsed<Block> {
        let open = self.expect(Kind::OpenBrace)?;
        let outer_start = self.statement_start;
        let (mut stmts, mut empty_statements) = (Vec::new(), 0);
        while !self.closes(open)? {
            if self.kind == Kind::Annotation {
                return Err(self.unclosed(open));
            }
            if self.eat(Kind::Semicolon) {
                empty_statements += 1;
                continue;
            }
            let start = self.at;
            match self.terminated_statement() {
                Ok(statement) => stmts.push(statement),
                Err(_) => self.skip_entry(start, Kind::Semicolon),
            }
        }
        self.statement_start = outer_start;
        let span = self.span_from(open);
        Ok(Block {
            stmts,
            empty_statements,
            span,
        })
    }

    /// A block inside another.
    pub(super) fn inner_block(&mut self) -> Parsed<Block> {
        self.nested(|parser| &mut parser.blocks, Self::block)
    }

    fn terminated_statement(&mut self) -> Parsed<Stmt> {
        self.statement_start = self.at;
        let mut statement = match self.keyword_statement()? {
            Some(statement) => statement,
            None => {
                let expr = self.expr()?;
                let span = expr.span;
                let kind = StmtKind::Expr(expr);
                Stmt::new(kind, span)
            }
        };
        if !ends_in_block(&statement.kind) && self.kind != Kind::CloseBrace {
            self.expect(Kind::Semicolon)?;
        }
        statement.precedes_empty = self.kind == Kind::Semicolon;
        Ok(statement)
    }

    /// Any statement but an expression, without its `;`.
    pub(super) fn keyword_statement(&mut self) -> Parsed<Option<Stmt>> {
        let start = self.span();
        let kind = match self.kind {
            Kind::Var | Kind::Val => StmtKind::Var(self.variable()?),
            Kind::OpenBrace => StmtKind::Block(self.inner_block()?),
            Kind::Return => self.return_statement()?,
            Kind::If => self.if_statement()?,
            Kind::While => self.while_loop()?,
            Kind::Do => self.do_while_loop()?,
            Kind::Repeat => self.repeat_loop()?,
            Kind::Throw => self.throw()?,
            Kind::Assert => self.assert()?,
            Kind::Try => self.try_catch()?,
            Kind::Break | Kind::Continue => return Err(self.jump()),
            _ if self.starts_declaration(self.at) => return Err(self.local_declaration()),
            _ => return Ok(None),
        };
        let span = self.span_from(start);
        Ok(Some(Stmt::new(kind, span)))
    }

    fn jump(&mut self) -> Reported {
        let message = format!("Tolk has no `{}`", self.current_text());
        let help =
            "put the test in the loop's condition, or move the loop to a function and `return`";
        self.error_with_help(self.span(), message, help)
    }

    fn local_declaration(&mut self) -> Reported {
        if self.failed_at == self.at {
            return Reported;
        }
        let help = match self.kind {
            Kind::Const => "inside a function, write `val`",
            _ => "move it out, or look for a missing `}` above",
        };
        self.error_with_help(
            self.span(),
            "this can be declared only outside a function",
            help,
        )
    }

    pub(super) fn variable(&mut self) -> Parsed<VarDecl> {
        let mutable = self.kind == Kind::Var;
        let keyword = self.bump();
        let pattern = self.pattern()?;
        let value = self.after(Kind::Assign, Self::expr)?;
        if value.is_none() {
            self.require_type(&pattern)?;
        }
        if self.kind == Kind::Comma {
            let help = "write a statement for each, or `var (a, b) = (1, 2)`";
            let message = "one statement cannot hold several declarations";
            return Err(self.error_with_help(self.span(), message, help));
        }
        Ok(VarDecl {
            mutable,
            pattern,
            value,
            span: self.span_from(keyword),
        })
    }

    /// Only one name with a type may go without a value.
    fn require_type(&mut self, pattern: &Pattern) -> Parsed<()> {
        match &pattern.kind {
            PatternKind::Binding {
                name: Some(name),
                ty,
            } if ty.is_some() || self.kind == Kind::Semicolon => {
                if ty.is_none() {
                    let message = format!("`{}` needs a value or a type", name.name);
                    let help = format!("write `{0} = …` or `{0}: int`", name.name);
                    self.error_with_help(name.span, message, &help);
                }
                Ok(())
            }
            _ => Err(self.expected("`=` and a value")),
        }
    }

    fn pattern(&mut self) -> Parsed<Pattern> {
        let start = self.span();
        let kind = match self.kind {
            Kind::OpenBracket => PatternKind::Shaped(self.pattern_items(Kind::CloseBracket)?),
            Kind::OpenParen => match <[_; 1]>::try_from(self.pattern_items(Kind::CloseParen)?) {
                Ok([only]) => {
                    if self.kind_at(self.at - 2) == Kind::Comma {
                        let fault = "with its comma, this is a tensor of one, which no value is";
                        let warning = Diagnostic::unofficial(self.span_from(start), fault);
                        self.report(warning.help("remove the comma"));
                    }
                    only.kind
                }
                Err(items) => PatternKind::Tensor(items),
            },
            _ => PatternKind::Binding {
                name: self.name_or_underscore("a variable's name")?,
                ty: self.after(Kind::Colon, Self::ty)?,
            },
        };
        let span = self.span_from(start);
        Ok(Pattern { kind, span })
    }

    fn pattern_items(&mut self, close: Kind) -> Parsed<Vec<Pattern>> {
        self.bump();
        if self.kind == close {
            return Err(self.expected("a variable's name"));
        }
        self.list(close, |parser| {
            parser.nested(|parser| &mut parser.expressions, Self::pattern)
        })
    }

    fn return_statement(&mut self) -> Parsed<StmtKind> {
        self.bump();
        Ok(StmtKind::Return(match self.kind {
            Kind::Semicolon | Kind::CloseBrace => None,
            _ => Some(self.expr()?),
        }))
    }

    /// `keyword (expression)`
    fn header(&mut self, keyword: Kind) -> Parsed<Expr> {
        self.expect(keyword)?;
        self.expect(Kind::OpenParen)?;
        let expr = self.expr()?;
        self.expect(Kind::CloseParen)?;
        Ok(expr)
    }

    fn if_statement(&mut self) -> Parsed<StmtKind> {
        let sibling_chain = std::mem::take(&mut self.chain);
        let mut branches = Vec::new();
        let otherwise = loop {
            let condition = self.header(Kind::If)?;
            let body = self.inner_block()?;
            branches.push(IfBranch { condition, body });
            if !self.eat(Kind::Else) {
                break None;
            }
            if self.kind != Kind::If {
                break Some(self.inner_block()?);
            }
            self.link()?;
        };
        self.chain = self.chain.max(sibling_chain);
        Ok(StmtKind::If {
            branches,
            otherwise,
        })
    }

    fn while_loop(&mut self) -> Parsed<StmtKind> {
        let condition = self.header(Kind::While)?;
        let body = self.inner_block()?;
        Ok(StmtKind::While { condition, body })
    }

    fn do_while_loop(&mut self) -> Parsed<StmtKind> {
        self.bump();
        let body = self.inner_block()?;
        let condition = self.header(Kind::While)?;
        Ok(StmtKind::DoWhile { body, condition })
    }

    fn repeat_loop(&mut self) -> Parsed<StmtKind> {
        let count = self.header(Kind::Repeat)?;
        let body = self.inner_block()?;
        Ok(StmtKind::Repeat { count, body })
    }

    fn throw(&mut self) -> Parsed<StmtKind> {
        self.bump();
        let parenthesized = self.eat(Kind::OpenParen);
        let code = self.expr()?;
        let mut argument = None;
        if parenthesized {
            argument = self.after(Kind::Comma, Self::expr)?;
            self.expect(Kind::CloseParen)?;
        }
        Ok(StmtKind::Throw { code, argument })
    }

    fn assert(&mut self) -> Parsed<StmtKind> {
        self.bump();
        self.expect(Kind::OpenParen)?;
        let condition = self.expr()?;
        let short_form = self.after(Kind::Comma, Self::expr)?;
        self.expect(Kind::CloseParen)?;
        let code = match short_form {
            Some(code) => code,
            None if self.eat(Kind::Throw) => self.expr()?,
            None => return Err(self.expected("`throw` and an exit code")),
        };
        Ok(StmtKind::Assert { condition, code })
    }

    fn try_catch(&mut self) -> Parsed<StmtKind> {
        self.bump();
        let body = self.inner_block()?;
        self.expect(Kind::Catch)?;
        let (mut code, mut argument) = (None, None);
        if self.eat(Kind::OpenParen) {
            let variable = |parser: &mut Self| parser.name_or_underscore("a variable's name");
            code = variable(self)?;
            argument = self.after(Kind::Comma, variable)?.flatten();
            self.expect(Kind::CloseParen)?;
        }
        Ok(StmtKind::Try {
            body,
            code,
            argument,
            handler: self.inner_block()?,
        })
    }
}
