//! Copies a function operation by operation, simplifying each with what is known at that point.
//!
//! `control` and `loops` copy the operations with blocks. The rules are in `algebra`, `builders`,
//! `slices` and `hashes`.

use rustc_hash::FxHashMap;

use super::boundary::{Boundary, Crossings};
use super::facts::Fact;
use super::inline::Templates;
use super::knowledge::Knowledge;
use crate::ir::{
    Block, Constants, Exit, Function, FunctionId, Op, OpKind, Prim, Probe, Value, Values,
};
use crate::source::{PlaceId, Places, Site};

/// What the rewriter may rely on.
pub(super) struct Premises<'a> {
    pub templates: &'a Templates,
    /// Those of the functions that have been rewritten.
    pub crossings: &'a [Option<Crossings>],
    /// What holds when the function being rewritten starts.
    pub start: &'a Boundary,
    /// Reading the transaction's parameters is pure.
    pub params_are_fixed: bool,
    /// No cell has a pruned branch that is not under a Merkle proof or update.
    pub only_level_zero: bool,
}

/// How a block ends: its exit and that exit's operands.
pub(super) type Ending = (Exit, Values);

/// `Err` says that control does not go on, and how the block ends instead.
pub(super) type Flow<T> = Result<T, Ending>;

/// Where in the source the rewriter is.
#[derive(Default)]
pub(super) struct Cursor {
    /// That of the operation being copied.
    pub site: Site,
    /// That of the exit, or the operation, with which the block copied last ends.
    pub exit: Site,
    /// The probes of the block being written.
    pub probes: Vec<Probe>,
    pub last_order: u32,
}

pub(super) struct Rewriter<'a> {
    pub constants: &'a mut Constants,
    pub places: &'a mut Places,
    pub cursor: Cursor,
    pub premises: Premises<'a>,
    pub seen: Crossings,
    pub known: Knowledge,
    /// The block being written.
    pub ops: Vec<Op>,
    /// Changes whenever the contract's storage may have.
    pub data_version: u32,
    versions: u32,
    /// What each global is known to hold.
    pub globals: FxHashMap<u32, Value>,
    /// The function runs only as the entry point of internal messages.
    pub has_sender: bool,
}

/// The function being copied from.
pub(super) struct Frame<'a> {
    copies: Vec<Value>,
    uses: &'a [u32],
    /// Where it is being inlined.
    pub call: PlaceId,
}

impl Frame<'_> {
    pub fn copy_of(&self, value: Value) -> Value {
        if value.is_const() {
            value
        } else {
            self.copies[value.index()]
        }
    }

    pub fn copies_of(&self, values: &[Value]) -> Values {
        let mut copies = values.to_vec();
        for value in &mut copies {
            *value = self.copy_of(*value);
        }
        copies
    }

    pub fn is_used(&self, value: Value) -> bool {
        self.uses[value.index()] > 0
    }
}

impl<'a> Rewriter<'a> {
    pub fn new(
        constants: &'a mut Constants,
        places: &'a mut Places,
        premises: Premises<'a>,
    ) -> Self {
        Rewriter {
            constants,
            places,
            cursor: Cursor::default(),
            premises,
            seen: Crossings::default(),
            known: Knowledge::default(),
            ops: Vec::new(),
            data_version: 0,
            versions: 0,
            globals: FxHashMap::default(),
            has_sender: false,
        }
    }

    pub fn function(mut self, source: &Function) -> (Function, Crossings) {
        self.has_sender = source.method_id == Some(0) && self.premises.start.takes_message;
        let facts = self.premises.start.facts.as_deref().unwrap_or_default();
        let (params, args) = self.values_with(source.body.params.len(), facts);
        let (exit, exit_args) = self.body(
            &source.body,
            &source.body.use_counts(source.value_count),
            &args,
        );
        self.note_exit(exit, &exit_args);
        let function = Function {
            name: source.name.clone(),
            body: Block {
                params,
                ops: self.ops,
                exit,
                exit_args,
                is_implied: false,
                counts_as_nested: false,
                site: Site::NONE,
                exit_site: self.cursor.exit,
                probes: self.cursor.probes,
            },
            value_count: self.known.value_count(),
            ..*source
        };
        (function, self.seen)
    }

    /// Notes what a block of the function gives if it ends by returning.
    pub fn note_exit(&mut self, exit: Exit, values: &[Value]) {
        if exit == Exit::Return {
            let facts = self.facts(values);
            self.seen.returns.add(&facts, self.data_version != 0);
        }
    }

    fn body(&mut self, body: &Block, uses: &[u32], args: &[Value]) -> Ending {
        let copies = vec![Value::NULL; uses.len()];
        let call = self.cursor.site.place;
        self.splice(body, args, &mut Frame { copies, uses, call })
    }

    /// Copies a block's operations into the block being written.
    pub fn splice(&mut self, block: &Block, args: &[Value], frame: &mut Frame) -> Ending {
        self.stamp();
        let outer = self.cursor.site;
        let ending = self.copy_ops(block, args, frame);
        self.cursor.site = outer;
        ending
    }

    fn copy_ops(&mut self, block: &Block, args: &[Value], frame: &mut Frame) -> Ending {
        self.bind(&block.params, args, frame);
        let mut probes = &block.probes[..];
        for op in &block.ops {
            self.copy_probes(&mut probes, op.site.order, frame);
            self.cursor.site = self.copy_site(op.site.place, frame);
            self.cursor.exit = self.cursor.site;
            let outcome = self.op(op, frame);
            self.stamp();
            match outcome {
                Ok(results) => self.bind(&op.results, &results, frame),
                Err(ending) => return ending,
            }
        }
        self.copy_probes(&mut probes, u32::MAX, frame);
        self.cursor.exit = self.copy_site(block.exit_site.place, frame);
        (block.exit, frame.copies_of(&block.exit_args))
    }

    fn bind(&mut self, originals: &[Value], copies: &[Value], frame: &mut Frame) {
        for (original, &copy) in originals.iter().zip(copies) {
            frame.copies[original.index()] = copy;
            if frame.uses[original.index()] > 1 {
                self.known.share(copy);
            }
        }
    }

    fn op(&mut self, op: &Op, frame: &mut Frame) -> Flow<Values> {
        let args = frame.copies_of(&op.args);
        match &op.kind {
            OpKind::Prim(prim @ (Prim::ThrowIf | Prim::ThrowIfNot)) => {
                self.throw_if(*prim, &args).map(|()| Vec::new())
            }
            OpKind::Prim(prim)
                if op.results.len() == 2
                    && !frame.is_used(op.results[0])
                    && !args[0].is_const() =>
            {
                Ok(self
                    .skip(*prim, &args, op.pinned)
                    .unwrap_or_else(|| self.prim(*prim, &args, op.pinned)))
            }
            OpKind::Prim(prim) => Ok(self.prim(*prim, &args, op.pinned)),
            OpKind::Asm(asm) => self.asm(asm, op, args),
            OpKind::Call(callee) => self.call(*callee, op, args),
            OpKind::CallValue => match self.constants.as_function(args[args.len() - 1]) {
                // Inlined only in the next round, or a function given itself would never end.
                Some(callee) if self.premises.templates.fits(callee, op) => {
                    Ok(self.keep_call(callee, op, args[..args.len() - 1].to_vec()))
                }
                _ => Ok(self.opaque(op, args)),
            },
            OpKind::GetGlobal(slot) => Ok(self.get_global(*slot, op)),
            OpKind::SetGlobal(slot) => {
                let results = self.opaque(op, args.clone());
                self.globals.insert(*slot, args[0]);
                Ok(results)
            }
            OpKind::If => self.branch(op, args[0], frame),
            OpKind::Try => self.try_catch(op, frame),
            OpKind::While | OpKind::Until | OpKind::Repeat => self.any_loop(op, args, frame),
            _ => Ok(self.opaque(op, args)),
        }
    }

    fn call(&mut self, callee: FunctionId, op: &Op, args: Values) -> Flow<Values> {
        let Some(template) = self.premises.templates.get(callee) else {
            return Ok(self.keep_call(callee, op, args));
        };
        match self.body(&template.body, &template.uses, &args) {
            (Exit::Return, results) => Ok(results),
            ending => Err(ending),
        }
    }

    fn keep_call(&mut self, callee: FunctionId, op: &Op, args: Values) -> Values {
        let call = Boundary {
            facts: Some(self.facts(&args)),
            data_has_changed: !self.has_original_data(),
            takes_message: false,
        };
        self.seen.calls.push((callee, call));
        self.globals.clear();
        let returns = self.returns_of(callee);
        if returns.data_has_changed {
            self.data_changes();
        }
        let facts = returns.facts.as_deref().unwrap_or_default();
        let (results, values) = self.values_with(op.results.len(), facts);
        self.ops
            .push(Op::new(OpKind::Call(callee), args, results, true));
        values
    }

    /// What holds when a call of the function comes back.
    pub fn returns_of(&self, callee: FunctionId) -> &'a Boundary {
        static UNKNOWN: Boundary = Boundary::UNKNOWN;
        let seen = self.premises.crossings[callee.index()].as_ref();
        seen.map_or(&UNKNOWN, |seen| &seen.returns)
    }

    /// Whether an operation may replace the storage, its blocks aside.
    pub fn may_write_data(&self, op: &Op) -> bool {
        match &op.kind {
            OpKind::Prim(prim) => *prim == Prim::SetData,
            OpKind::Asm(asm) => asm.effects.may_write_data(),
            OpKind::Call(callee) => self.returns_of(*callee).data_has_changed,
            OpKind::CallValue => true,
            _ => false,
        }
    }

    /// Copies an operation of whose results nothing is known.
    pub fn opaque(&mut self, op: &Op, args: Values) -> Values {
        self.forget_globals(op);
        if self.may_write_data(op) {
            self.data_changes();
        }
        let pinned = !matches!(op.kind, OpKind::GetGlobal(_));
        let (results, _) = self.values_with(op.results.len(), &[]);
        self.ops
            .push(Op::new(op.kind.clone(), args, results.clone(), pinned));
        results
    }

    pub fn fact(&self, value: Value) -> Fact {
        self.known.fact(value, self.constants)
    }

    pub fn facts(&self, values: &[Value]) -> Vec<Fact> {
        values.iter().map(|&value| self.fact(value)).collect()
    }

    /// The constant that a value is known to be, or else the value.
    pub fn or_constant(&self, value: Value) -> Value {
        self.fact(value).constant().unwrap_or(value)
    }

    /// New values with as many of these facts as there are, and what to use for each.
    pub fn values_with(&mut self, count: usize, facts: &[Fact]) -> (Values, Values) {
        let fact = |index| *facts.get(index).unwrap_or(&Fact::NOTHING);
        let fresh: Values = (0..count)
            .map(|index| self.known.fresh(fact(index), None))
            .collect();
        let stand_ins = fresh.iter().map(|&it| self.or_constant(it)).collect();
        (fresh, stand_ins)
    }

    pub fn data_changes(&mut self) {
        self.versions += 1;
        self.data_version = self.versions;
    }
}
