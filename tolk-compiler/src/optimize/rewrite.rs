//! Copies a function operation by operation, simplifying each with what is known at that point.
//!
//! `control` and `loops` copy the operations with blocks. The rules are in `algebra`, `builders`,
//! `slices` and `hashes`.

use super::boundary::{Boundary, Crossings};
use super::facts::Fact;
use super::inline::Templates;
use super::knowledge::{Definition, Key, Knowledge};
use super::outcome::outcome;
use super::range::Range;
use super::sites::Cursor;
use crate::ir::{
    Block, Constants, Exit, Function, FunctionId, Op, OpKind, Prim, Value, Values, evaluate,
};
use crate::source::{PlaceId, Places, Site};
use crate::tvm::{Effects, Kinds};

/// How far back to look for the last operation that can throw.
const LOOK_BACK: usize = 12;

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
    /// The function is the entry point of internal messages.
    has_sender: bool,
    /// The function is exposed, so the blocks around its `asm` must stay as they are.
    is_exposed: bool,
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
            has_sender: false,
            is_exposed: false,
        }
    }

    pub fn function(mut self, source: &Function) -> (Function, Crossings) {
        self.is_exposed = source.is_exposed;
        self.has_sender = source.method_id == Some(0) && source.stack_is_discarded;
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
            OpKind::Prim(prim) if op.results.len() == 2 && !frame.is_used(op.results[0]) => {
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
        };
        self.seen.calls.push((callee, call));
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
        if self.may_write_data(op) {
            self.data_changes();
        }
        let pinned = !matches!(op.kind, OpKind::GetGlobal(_));
        let (results, _) = self.values_with(op.results.len(), &[]);
        self.ops
            .push(Op::new(op.kind.clone(), args, results.clone(), pinned));
        results
    }

    /// Writes an operation, or what is simpler. Unless it is `pinned`, it is known not to throw.
    pub fn prim(&mut self, prim: Prim, args: &[Value], pinned: bool) -> Values {
        if let Some(results) = evaluate(prim, args, self.constants) {
            return results;
        }
        let simpler = self
            .algebra(prim, args, pinned)
            .or_else(|| self.build(prim, args, pinned));
        match simpler {
            Some(value) => vec![value],
            None => self.emit(prim, args, pinned),
        }
    }

    /// [`Rewriter::prim`] with one result.
    pub fn value(&mut self, prim: Prim, args: &[Value], pinned: bool) -> Value {
        self.prim(prim, args, pinned)[0]
    }

    /// Writes an operation as it is, unless an earlier one has its results.
    pub fn emit(&mut self, prim: Prim, args: &[Value], pinned: bool) -> Values {
        let (mut padded, mut leaders, mut facts) =
            ([Value::NULL; 3], [Value::NULL; 3], [Fact::NOTHING; 3]);
        for (index, &arg) in args.iter().enumerate() {
            (padded[index], leaders[index], facts[index]) =
                (arg, self.known.leader(arg), self.fact(arg));
        }
        let effects = prim.effects();
        let key = self
            .version_read(effects)
            .map(|version| Key::Prim(prim, leaders, version));
        let earlier = key
            .as_ref()
            .and_then(|key| self.known.computed(key))
            .cloned();
        if let Some(earlier) = earlier.as_ref().filter(|_| is_worth_keeping(prim, args)) {
            earlier.iter().for_each(|&value| self.known.share(value));
            return earlier.iter().map(|&it| self.or_constant(it)).collect();
        }

        let mut outcome = outcome(prim, &facts[..args.len()]);
        if let Some(fact) = self.parameter_fact(prim) {
            outcome.results[0] = fact;
        }
        let has_effect = !(Effects::READS_PARAMS | Effects::READS_DATA).contains(effects);
        let pinned = has_effect || (pinned && outcome.may_throw && earlier.is_none());
        let mut definition = Some(Definition { prim, args: padded });
        let results = outcome.results[..prim.output_count()].iter();
        let results: Values = results
            .map(|&fact| self.known.fresh(fact, definition.take()))
            .collect();
        if pinned {
            results.iter().for_each(|&it| self.known.note_pinned(it));
            for (&arg, &taken) in args.iter().zip(prim.signature().inputs) {
                self.known.narrow(arg, taken);
            }
        }
        match (earlier, key) {
            (Some(earlier), _) => self.known.equate(results[0], earlier[0]),
            (None, Some(key)) => self.known.remember(key, results.clone()),
            (None, None) if prim == Prim::SetData => self.data_changes(),
            (None, None) => {}
        }
        let values = results.iter().map(|&it| self.or_constant(it)).collect();
        self.ops
            .push(Op::new(OpKind::Prim(prim), args.to_vec(), results, pinned));
        values
    }

    /// The version of the state that an operation reads, or `None` if no two runs are alike.
    pub fn version_read(&self, effects: Effects) -> Option<u32> {
        match effects {
            Effects::READS_PARAMS => self.premises.params_are_fixed.then_some(0),
            Effects::READS_DATA => Some(self.data_version),
            _ => effects.is_empty().then_some(0),
        }
    }

    /// What the network promises of the values that it sets up.
    fn parameter_fact(&self, prim: Prim) -> Option<Fact> {
        let fact = match prim {
            Prim::GetData if self.has_original_data() => {
                return Some(Fact::from_chain(Kinds::CELL));
            }
            Prim::MyAddress => Fact::ADDRESS,
            Prim::MessageSender if self.has_sender => Fact::ADDRESS,
            Prim::MessageSender => Fact::of(Kinds::SLICE),
            Prim::MyCode => Fact::from_chain(Kinds::CELL),
            Prim::Balance => Fact::of(Kinds::TUPLE),
            Prim::Now => Fact::int(Range::unsigned(32)),
            Prim::MessageValue | Prim::MessageForwardFee => Fact::int(Range::unsigned(120)),
            _ => return None,
        };
        self.premises.params_are_fixed.then_some(fact)
    }

    /// Whether the storage is still the one that the run began with.
    fn has_original_data(&self) -> bool {
        self.data_version == 0 && !self.premises.start.data_has_changed
    }

    /// Whether the operation that defined `value` can go once nothing uses it: it is not pinned,
    /// or the operation that is written next can throw in its stead.
    pub fn can_retire(&self, value: Value) -> bool {
        !self.known.is_pinned(value) || self.last_to_throw(value).is_some()
    }

    /// Where `value` is defined, if nothing after that may throw or has an effect.
    fn last_to_throw(&self, value: Value) -> Option<usize> {
        let mut recent = self.ops.iter().enumerate().rev().take(LOOK_BACK);
        let stops = |op: &Op| op.pinned || !op.blocks.is_empty() || op.results.contains(&value);
        let (index, op) = recent.find(|(_, op)| stops(op))?;
        (op.blocks.is_empty() && op.results.contains(&value)).then_some(index)
    }

    /// Unpins the operation that defined `value`, for the caller to write one that throws the same
    /// whenever it would. Fails if something in between may throw first or have an effect.
    pub fn take_over(&mut self, value: Value) -> Option<()> {
        let index = self.last_to_throw(value)?;
        let (op, site) = (&mut self.ops[index], &mut self.cursor.site);
        if std::mem::take(&mut op.pinned) {
            site.place = self.places.merged(op.site.place, site.place);
        }
        Some(())
    }

    /// Whether the blocks of an operation must stay blocks, whatever is known.
    pub fn keeps_shape(&self, op: &Op) -> bool {
        self.is_exposed && op.is_exposed()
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

/// Keeping a result costs about two moves, and running an operation again costs its own gas and a
/// move for each operand. A builder is left to its own chain of stores.
fn is_worth_keeping(prim: Prim, args: &[Value]) -> bool {
    let variables = args.iter().filter(|arg| !arg.is_const()).count();
    let is_cheap = prim.output_count() == 1 && prim.signature().gas <= 26 && args.len() <= 1;
    let is_test = prim.negated().is_some() && variables == 1;
    !is_cheap && !is_test && !prim.is_store()
}
