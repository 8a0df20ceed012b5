//! Operators as function values, by names such as `` `_+_` `` and `` `-_` ``.

use super::Checker;
use crate::hir::{
    self, BinaryOp, Code, Conversion, Expr, ExprId, ExprKind, FuncId, LocalId, Stmt, StmtId,
    StmtKind, UnaryOp,
};
use crate::source::Span;
use crate::syntax::ast::Ident;
use crate::types::Ty;

const COMPARISONS: [BinaryOp; 6] = {
    use BinaryOp::*;
    [Eq, Ne, Lt, Le, Gt, Ge]
};

const ARITHMETIC: [BinaryOp; 15] = {
    use BinaryOp::*;
    [
        Add, Sub, Mul, Div, DivCeil, DivRound, Mod, Shl, Shr, ShrCeil, ShrRound, BitAnd, BitOr,
        BitXor, Compare,
    ]
};

/// An operator applied to the first expressions of a body: its operands, and then a `0`.
struct Operation {
    kind: ExprKind,
    ty: Ty,
    operands: Vec<Ty>,
    /// What the function returns. A comparison gives an `int`.
    result: Ty,
}

fn operation(name: &str) -> Option<Operation> {
    let unary = |op, ty| {
        Some(Operation {
            kind: ExprKind::Unary(op, ExprId(0)),
            ty,
            operands: vec![ty],
            result: ty,
        })
    };
    match name {
        "-_" => unary(UnaryOp::Neg, Ty::INT),
        "+_" => unary(UnaryOp::Plus, Ty::INT),
        "~_" => unary(UnaryOp::BitNot, Ty::INT),
        "!_" => Some(Operation {
            kind: ExprKind::Binary(BinaryOp::Eq, ExprId(0), ExprId(1)),
            ty: Ty::BOOL,
            operands: vec![Ty::INT],
            result: Ty::BOOL,
        }),
        "!b_" => unary(UnaryOp::Not, Ty::BOOL),
        _ => {
            let symbol = name.strip_prefix('_')?.strip_suffix('_')?;
            let op = ARITHMETIC
                .into_iter()
                .chain(COMPARISONS)
                .find(|op| op.as_str() == symbol)?;
            Some(Operation {
                kind: ExprKind::Binary(op, ExprId(0), ExprId(1)),
                ty: if COMPARISONS.contains(&op) {
                    Ty::BOOL
                } else {
                    Ty::INT
                },
                operands: vec![Ty::INT; 2],
                result: Ty::INT,
            })
        }
    }
}

impl Checker<'_> {
    /// The function that an operator's name stands for.
    pub(super) fn operator_function(&mut self, name: Ident) -> Option<FuncId> {
        if let Some(&known) = self.operators.get(&name.name) {
            return Some(known);
        }
        let operation = operation(&name.name)?;
        let result = operation.result;
        let code = operation.into_code(name.span);
        let header = self.resolver.header(name, &[]);
        let id = self.add_function(hir::Function::anonymous(
            header,
            code.locals.len(),
            result,
            code,
        ));
        self.operators.insert(name.name, id);
        Some(id)
    }
}

impl Operation {
    fn into_code(self, span: Span) -> Code {
        let mut code = Code::default();
        for (index, &ty) in (0..).zip(&self.operands) {
            let name = format!("operand{index}");
            code.locals.push(hir::Local {
                name,
                span,
                ty,
                is_mutable: false,
                is_lazy: false,
            });
            code.exprs.push(Expr {
                kind: ExprKind::Local(LocalId(index)),
                ty,
                span,
            });
        }
        code.exprs.push(Expr {
            kind: ExprKind::Int(0.into()),
            ty: Ty::INT,
            span,
        });
        let value = ExprId(code.exprs.len() as u32);
        let cast = ExprKind::Convert {
            value,
            how: Conversion::Cast,
        };
        code.exprs.push(Expr {
            kind: self.kind,
            ty: self.ty,
            span,
        });
        code.exprs.push(Expr {
            kind: cast,
            ty: self.result,
            span,
        });
        code.block.push(Stmt {
            precedes_empty: false,
            id: StmtId(0),
            kind: StmtKind::Return(Some(ExprId(value.0 + 1))),
            span,
        });
        code
    }
}
