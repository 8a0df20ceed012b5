//! Writes one instruction: reuses an earlier result, or else learns its facts and decides its pin.
//!
//! ```text
//! a = hash(c); …; b = hash(c)   →   a = hash(c); …; b = a
//! ```
//!
//! If the earlier one is pinned, it has run on every path to the later, which so cannot throw.

use super::facts::Fact;
use super::knowledge::{Definition, Key};
use super::literals;
use super::outcome::outcome;
use super::range::Range;
use super::rewrite::Rewriter;
use crate::ir::{Op, OpKind, Prim, Value, Values, evaluate};
use crate::tvm::{Effects, Kinds};

/// How far back to look for the last operation that can throw.
const LOOK_BACK: usize = 12;

impl Rewriter<'_> {
    /// Writes an operation, or what is simpler. Unless it is `pinned`, it is known not to throw.
    pub fn prim(&mut self, prim: Prim, args: &[Value], pinned: bool) -> Values {
        let folded = evaluate(prim, args, self.constants);
        if let Some(results) = folded.or_else(|| literals::read(prim, args, self.constants)) {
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
        let mut outcome = outcome(prim, &facts[..args.len()]);
        let must_run = pinned && outcome.may_throw;
        let effects = prim.effects();
        let key = self
            .version_read(effects)
            .map(|version| Key::Prim(prim, leaders, version));
        let earlier = key
            .as_ref()
            .and_then(|key| self.known.computed(key, must_run))
            .cloned();
        if let Some(earlier) = earlier.as_ref().filter(|_| is_worth_keeping(prim, args)) {
            earlier.iter().for_each(|&value| self.known.share(value));
            return earlier.iter().map(|&it| self.or_constant(it)).collect();
        }

        if let Some(fact) = self.parameter_fact(prim) {
            outcome.results[0] = fact;
        }
        let has_effect = !(Effects::READS_PARAMS | Effects::READS_DATA).contains(effects);
        let pinned = has_effect || (must_run && earlier.is_none());
        let mut definition = Some(Definition { prim, args: padded });
        let results = outcome.results[..prim.output_count()].iter();
        let results: Values = results
            .map(|&fact| self.known.fresh(fact, definition.take()))
            .collect();
        if pinned {
            results
                .iter()
                .for_each(|&it| self.known.set_pinned(it, true));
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
            Prim::MessageBounced => Fact::int(Range::BOOL),
            Prim::Now => Fact::int(Range::unsigned(32)),
            Prim::MessageValue | Prim::MessageForwardFee => Fact::int(Range::unsigned(120)),
            _ => return None,
        };
        self.premises.params_are_fixed.then_some(fact)
    }

    /// Whether the storage is still the one that the run began with.
    pub fn has_original_data(&self) -> bool {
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
            for &result in &op.results {
                self.known.set_pinned(result, false);
            }
        }
        Some(())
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
