//! Copies a function operation by operation, simplifying each with what is known at that point.
//!
//! `control` and `loops` copy the operations with blocks. The rules are in `algebra`, `builders`,
//! `slices` and `hashes`.

use super::calls::may_replace_data;
use super::evaluate::evaluate;
use super::facts::{Fact, outcome};
use super::inline::Templates;
use super::knowledge::{Definition, Key, Knowledge};
use super::range::Range;
use super::sites::Cursor;
use crate::ir::{
    Block, Constants, Effect, Exit, Function, FunctionId, Op, OpKind, Prim, Value, Values,
};
use crate::source::{PlaceId, Places, Site};

/// How far back to look for the last operation that can throw.
const LOOK_BACK: usize = 12;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Insight {
    /// Only constants are folded.
    Constants,
    Full(Premises),
}

/// What holds for every run of the function being rewritten.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Premises {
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
    templates: &'a Templates,
    pub insight: Insight,
    pub known: Knowledge,
    /// The block being written.
    pub ops: Vec<Op>,
    /// Changes whenever the contract's storage may have.
    pub data_version: u32,
    versions: u32,
    /// The function is the entry point of internal messages.
    has_sender: bool,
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
        templates: &'a Templates,
        insight: Insight,
    ) -> Self {
        Rewriter {
            constants,
            places,
            cursor: Cursor::default(),
            templates,
            insight,
            known: Knowledge::default(),
            ops: Vec::new(),
            data_version: 0,
            versions: 0,
            has_sender: false,
        }
    }

    pub fn function(mut self, source: &Function) -> Function {
        self.has_sender = source.method_id == Some(0) && source.stack_is_discarded;
        let params = self.unknown_values(source.body.params.len());
        let (exit, exit_args) = self.body(
            &source.body,
            &source.body.use_counts(source.value_count),
            &params,
        );
        Function {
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
            OpKind::Prim(prim @ (Prim::ThrowIf | Prim::ThrowIfNot)) => self
                .throw_if(args[1], *prim == Prim::ThrowIf, args[0])
                .map(|()| Vec::new()),
            OpKind::Prim(prim)
                if self.has_insight() && op.results.len() == 2 && !frame.is_used(op.results[0]) =>
            {
                Ok(self
                    .skip(*prim, &args, op.pinned)
                    .unwrap_or_else(|| self.prim(*prim, &args, op.pinned)))
            }
            OpKind::Prim(prim) => Ok(self.prim(*prim, &args, op.pinned)),
            OpKind::Asm(asm) if self.has_insight() => self.asm(asm, op, args),
            OpKind::Call(callee) => self.call(*callee, op, args),
            OpKind::CallValue => match self.constants.as_function(args[args.len() - 1]) {
                // Inlined only in the next round, or a function given itself would never end.
                Some(callee) if self.has_insight() && self.templates.fits(callee, op) => {
                    Ok(self.opaque(OpKind::Call(callee), op, args[..args.len() - 1].to_vec()))
                }
                _ => Ok(self.opaque(op.kind.clone(), op, args)),
            },
            OpKind::If => self.branch(op, args[0], frame),
            OpKind::Try => self.try_catch(op, frame),
            OpKind::While | OpKind::Until | OpKind::Repeat => self.any_loop(op, args, frame),
            _ => Ok(self.opaque(op.kind.clone(), op, args)),
        }
    }

    fn call(&mut self, callee: FunctionId, op: &Op, args: Values) -> Flow<Values> {
        let Some(template) = self.templates.get(callee) else {
            return Ok(self.opaque(OpKind::Call(callee), op, args));
        };
        match self.body(&template.body, &template.uses, &args) {
            (Exit::Return, results) => Ok(results),
            ending => Err(ending),
        }
    }

    /// Copies an operation of which nothing is known.
    pub fn opaque(&mut self, kind: OpKind, op: &Op, args: Values) -> Values {
        let pinned = match &kind {
            OpKind::GetGlobal(_) => false,
            OpKind::SetGlobal(_) => true,
            OpKind::Asm(asm) if asm.pure && !may_replace_data(&asm.code) => op.pinned,
            _ => {
                self.data_changes();
                op.pinned
            }
        };
        let results = self.unknown_values(op.results.len());
        self.ops.push(Op::new(kind, args, results.clone(), pinned));
        results
    }

    pub fn prim(&mut self, prim: Prim, args: &[Value], pinned: bool) -> Values {
        if let Some(results) = evaluate(prim, args, self.constants) {
            return results;
        }
        if !self.has_insight() {
            let results = self.unknown_values(prim.output_count());
            self.ops.push(Op::new(
                OpKind::Prim(prim),
                args.to_vec(),
                results.clone(),
                pinned,
            ));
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
        let key = self
            .version_read(prim)
            .map(|version| Key::Prim(prim, leaders, version));
        let earlier = key
            .as_ref()
            .and_then(|key| self.known.computed(key))
            .cloned();
        if let Some(earlier) = earlier.as_ref().filter(|_| is_worth_keeping(prim, args)) {
            earlier.iter().for_each(|&value| self.known.share(value));
            return earlier.clone();
        }

        let mut outcome = outcome(prim, &facts[..args.len()]);
        if let Some(fact) = self.parameter_fact(prim) {
            outcome.results[0] = fact;
        }
        let mut definition = Some(Definition { prim, args: padded });
        let results = outcome.results[..prim.output_count()].iter();
        let results: Values = results
            .map(|&fact| self.known.fresh(fact, definition.take()))
            .collect();
        let has_effect = matches!(prim.effect(), Effect::Writes | Effect::Commits);
        let pinned = has_effect || (pinned && outcome.may_throw && earlier.is_none());
        match (earlier, key) {
            (Some(earlier), _) => self.known.equate(results[0], earlier[0]),
            (None, Some(key)) => self.known.remember(key, results.clone()),
            (None, None) if prim == Prim::SetData => self.data_changes(),
            (None, None) => {}
        }
        self.ops.push(Op::new(
            OpKind::Prim(prim),
            args.to_vec(),
            results.clone(),
            pinned,
        ));
        results
    }

    /// The version of the state that an operation reads, or `None` if no two runs are alike.
    fn version_read(&self, prim: Prim) -> Option<u32> {
        match prim.effect() {
            Effect::Pure | Effect::Throws => Some(0),
            Effect::ReadsParams => self.params_are_fixed().then_some(0),
            Effect::ReadsData => Some(self.data_version),
            Effect::Writes | Effect::Commits => None,
        }
    }

    fn parameter_fact(&self, prim: Prim) -> Option<Fact> {
        let fact = match prim {
            Prim::MyAddress => Fact::ADDRESS,
            Prim::MessageSender if self.has_sender => Fact::ADDRESS,
            Prim::MyCode | Prim::MessageSender | Prim::Balance => Fact::PRESENT,
            Prim::Now => Fact::int(Range::unsigned(32)),
            Prim::MessageValue | Prim::MessageForwardFee => Fact::int(Range::unsigned(120)),
            _ => return None,
        };
        self.params_are_fixed().then_some(fact)
    }

    /// Unpins the operation that defined `value`, for the caller to write one that throws the same
    /// whenever it would. Fails if something in between may throw first or have an effect.
    pub fn take_over(&mut self, value: Value) -> Option<()> {
        for op in self.ops.iter_mut().rev().take(LOOK_BACK) {
            if op.blocks.is_empty() && op.results.contains(&value) {
                let site = &mut self.cursor.site;
                if std::mem::take(&mut op.pinned) {
                    site.place = self.places.merged(op.site.place, site.place);
                }
                return Some(());
            }
            if op.pinned || !op.blocks.is_empty() {
                break;
            }
        }
        None
    }

    pub fn has_insight(&self) -> bool {
        self.insight != Insight::Constants
    }

    pub fn params_are_fixed(&self) -> bool {
        matches!(self.insight, Insight::Full(premises) if premises.params_are_fixed)
    }

    pub fn sees_only_level_zero(&self) -> bool {
        matches!(self.insight, Insight::Full(premises) if premises.only_level_zero)
    }

    pub fn fact(&self, value: Value) -> Fact {
        self.known.fact(value, self.constants)
    }

    pub fn unknown_values(&mut self, count: usize) -> Values {
        (0..count)
            .map(|_| self.known.fresh(Fact::NOTHING, None))
            .collect()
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
    let is_cheap = prim.output_count() == 1 && prim.gas() <= 26 && args.len() <= 1;
    let is_test = prim.negated().is_some() && variables == 1;
    !is_cheap && !is_test && !prim.is_store()
}
