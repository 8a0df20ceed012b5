//! Checks the rules of the IR, so that a faulty stage gives an error and not wrong code.

use super::{Block, Exit, Function, Op, OpKind, Program, Value};

type Checked = Result<(), String>;

impl Program {
    /// Describes the first broken rule.
    pub fn verify(&self) -> Checked {
        self.functions.iter().try_for_each(|function| {
            let mut verifier = Verifier {
                program: self,
                function,
                states: vec![State::Undefined; function.value_count as usize],
            };
            verifier
                .block(&function.body, function.body.params.len(), None)
                .map_err(|fault| format!("malformed IR in `{}`: {fault}", function.name))
        })
    }
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Undefined,
    Visible,
    OutOfScope,
}

struct Verifier<'a> {
    program: &'a Program,
    function: &'a Function,
    states: Vec<State>,
}

fn count(what: &str, found: usize, expected: usize) -> Checked {
    if found == expected {
        return Ok(());
    }
    Err(format!("{found} {what} where {expected} are due"))
}

impl Verifier<'_> {
    fn block(&mut self, block: &Block, params: usize, yields: Option<usize>) -> Checked {
        count("block parameters", block.params.len(), params)?;
        self.define(&block.params)?;
        for op in &block.ops {
            self.uses(&op.args)?;
            self.op(op)?;
            self.define(&op.results)?;
        }
        self.uses(&block.exit_args)?;
        let found = block.exit_args.len();
        match (block.exit, yields) {
            (Exit::Yield, Some(due)) => count("yielded values", found, due)?,
            (Exit::Yield, None) => return Err("a function's body yields".into()),
            (Exit::Return, _) => count("returned values", found, self.function.result_count)?,
            (Exit::Throw, _) => count("thrown values", found, found.clamp(1, 2))?,
            (Exit::Unreachable, _) => count("operands of an unreachable end", found, 0)?,
        }
        let results = block.ops.iter().flat_map(|op| &op.results);
        for value in block.params.iter().chain(results) {
            self.states[value.index()] = State::OutOfScope;
        }
        Ok(())
    }

    fn op(&mut self, op: &Op) -> Checked {
        let (args, results) = (op.args.len(), op.results.len());
        // Each block's count of parameters and of yielded values.
        let (inputs, outputs, blocks): (_, _, &[(usize, usize)]) = match &op.kind {
            OpKind::Prim(prim) => (prim.input_count(), prim.output_count(), &[]),
            OpKind::Asm(_) => (args, results, &[]),
            OpKind::Call(id) => {
                let callee = &self.program.functions[id.index()];
                (callee.body.params.len(), callee.result_count, &[])
            }
            OpKind::CallValue => (args.max(1), results, &[]),
            OpKind::GetGlobal(_) => (0, 1, &[]),
            OpKind::SetGlobal(_) => (1, 0, &[]),
            OpKind::If => (1, results, &[(0, results), (0, results)]),
            OpKind::While => (args, args, &[(args, args + 1), (args, args)]),
            OpKind::Until => (args, args, &[(args, args + 1)]),
            OpKind::Repeat => (results + 1, results, &[(results, results)]),
            OpKind::Try => (args, results, &[(0, results), (2, results)]),
            OpKind::Copied | OpKind::EndOf(_) => (args, 0, &[]),
        };
        count("operands", args, inputs)?;
        count("results", results, outputs)?;
        count("blocks", op.blocks.len(), blocks.len())?;
        for (block, &(params, yields)) in op.blocks.iter().zip(blocks) {
            self.block(block, params, Some(yields))?;
        }
        Ok(())
    }

    fn define(&mut self, values: &[Value]) -> Checked {
        for value in values {
            match self.states.get_mut(value.index()) {
                Some(state @ State::Undefined) => *state = State::Visible,
                _ => return Err(format!("%{} is not a fresh value", value.index())),
            }
        }
        Ok(())
    }

    fn uses(&self, values: &[Value]) -> Checked {
        for value in values {
            if !value.is_const() && self.states.get(value.index()) != Some(&State::Visible) {
                return Err(format!("%{} is used outside its scope", value.index()));
            }
        }
        Ok(())
    }
}
