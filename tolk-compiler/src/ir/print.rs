//! The text of `tolkc --emit ir`.

use std::fmt::{self, Display, Formatter};

use super::{Block, Const, Exit, Op, OpKind, Program, Value};
use crate::tvm::Item;

/// Long `else if` chains nest deeply; past this the text would grow with the square of the depth.
const MAX_INDENT: usize = 64;

impl Display for Program {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for function in &self.functions {
            if function.body.ops.is_empty() && function.body.exit == Exit::Unreachable {
                continue;
            }
            write!(f, "fun {}", function.name)?;
            if let Some(id) = function.method_id {
                write!(f, " #{id}")?;
            }
            self.print_block(f, &function.body, 0)?;
            f.write_str("\n\n")?;
        }
        Ok(())
    }
}

impl Program {
    fn print_block(&self, f: &mut Formatter<'_>, block: &Block, depth: usize) -> fmt::Result {
        let indent = depth.min(MAX_INDENT) * 2;
        if !block.params.is_empty() {
            write!(f, " ({})", self.list(&block.params))?;
        }
        f.write_str(" {\n")?;
        for op in &block.ops {
            write!(f, "{:indent$}  ", "")?;
            self.print_op(f, op, depth + 1)?;
        }
        let exit = format!("{:?} {}", block.exit, self.list(&block.exit_args));
        write!(f, "{:indent$}  {}\n{:indent$}}}", "", exit.trim_end(), "")
    }

    fn print_op(&self, f: &mut Formatter<'_>, op: &Op, depth: usize) -> fmt::Result {
        if !op.results.is_empty() {
            write!(f, "{} = ", self.list(&op.results))?;
        }
        f.write_str(&self.op_name(&op.kind))?;
        if op.pinned {
            f.write_str("!")?;
        }
        if !op.args.is_empty() {
            write!(f, " {}", self.list(&op.args))?;
        }
        for block in &op.blocks {
            self.print_block(f, block, depth)?;
        }
        f.write_str("\n")
    }

    fn op_name(&self, kind: &OpKind) -> String {
        match kind {
            OpKind::Prim(prim) => format!("{prim:?}"),
            OpKind::Asm(asm) => {
                let words: Vec<String> = asm.code.iter().map(item_text).collect();
                format!("Asm[{}]", words.join("; "))
            }
            OpKind::Call(id) => format!("Call[{}]", self.functions[id.index()].name),
            OpKind::CallValue => "CallValue".into(),
            OpKind::GetGlobal(slot) => format!("GetGlobal[{slot}]"),
            OpKind::SetGlobal(slot) => format!("SetGlobal[{slot}]"),
            OpKind::If => "If".into(),
            OpKind::While => "While".into(),
            OpKind::Until => "Until".into(),
            OpKind::Repeat => "Repeat".into(),
            OpKind::Try => "Try".into(),
            OpKind::Copied => "Copied".into(),
            OpKind::EndOf(statement) => format!("EndOf {statement:?}"),
        }
    }

    fn list(&self, values: &[Value]) -> String {
        let texts: Vec<String> = values.iter().map(|&value| self.value_text(value)).collect();
        texts.join(", ")
    }

    fn value_text(&self, value: Value) -> String {
        match self.constants.get(value) {
            None => format!("%{}", value.index()),
            Some(Const::Null) => "null".into(),
            Some(Const::Int(n)) => n.to_string(),
            Some(Const::Slice(cell)) => format!("x{{{}}}", cell.display_data()),
            Some(Const::Cell(cell)) => format!("C{{{}}}", cell.repr_hash()),
            Some(Const::Function(id)) => format!("&{}", self.functions[id.index()].name),
        }
    }
}

fn item_text(item: &Item) -> String {
    match item {
        Item::Instr(instr) => instr.to_string(),
        Item::PushInt(n) => format!("{n} PUSHINT"),
        _ => "…".into(),
    }
}
