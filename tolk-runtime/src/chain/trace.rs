//! The transactions that one message caused, as a tree.

use std::fmt::{self, Formatter};

use super::transaction::Line;
use super::wrapping::wrap;
use crate::debug::{Backtrace, Profile};
use crate::{Coins, ExitCode, SentMessage, Transaction, Unpack};

/// How many transactions a printed trace shows.
const PRINTED: usize = 1_000;
/// How many characters a line has at most, unless its margin leaves it under [`NARROWEST`].
const WIDTH: usize = 120;
const NARROWEST: usize = 60;
/// How many bytes of a body are shown, over several lines.
const LONGEST_BODY: usize = 1_000;

/// The transactions that one message caused. It prints as a tree.
#[derive(Clone, Default)]
pub struct Trace {
    transactions: Vec<Transaction>,
    parents: Vec<Option<usize>>,
    /// The name of the wallet that sent the first message.
    pub(crate) sender: Option<String>,
}

impl Trace {
    pub(crate) fn push(&mut self, transaction: Transaction, parent: Option<usize>) {
        self.transactions.push(transaction);
        self.parents.push(parent);
    }

    /// Forgets all but the first `count` transactions.
    #[cfg(feature = "sandbox")]
    pub(crate) fn truncate(&mut self, count: usize) {
        self.transactions.truncate(count);
        self.parents.truncate(count);
    }

    #[cfg(feature = "sandbox")]
    pub(crate) fn transactions_mut(&mut self) -> &mut [Transaction] {
        &mut self.transactions
    }

    /// All the transactions in the order that they ran. The first received the message.
    pub fn transactions(&self) -> &[Transaction] {
        &self.transactions
    }

    /// Whether every transaction [succeeded](Transaction::succeeded).
    pub fn succeeded(&self) -> bool {
        self.failure().is_none()
    }

    /// The first transaction that failed.
    pub fn failure(&self) -> Option<&Transaction> {
        self.transactions.iter().find(|each| !each.succeeded())
    }

    /// The exit code of the first transaction that failed, if its code ran.
    pub fn exit_code(&self) -> Option<ExitCode> {
        self.failure()?.exit_code()
    }

    /// The [backtrace](Transaction::backtrace) of the first transaction that failed.
    pub fn backtrace(&self) -> Option<&Backtrace> {
        self.failure()?.backtrace()
    }

    /// The first transaction that received a `T`, with that message.
    pub fn find<T: Unpack>(&self) -> Option<(&Transaction, T)> {
        self.received().next()
    }

    /// Every transaction that received a `T`, with that message.
    pub fn received<T: Unpack>(&self) -> impl Iterator<Item = (&Transaction, T)> {
        let transactions = self.transactions.iter();
        transactions.filter_map(|each| Some((each, each.received()?)))
    }

    /// Every event, a message out of the chain, that is a `T`.
    pub fn events<T: Unpack>(&self) -> impl Iterator<Item = T> {
        let sent = self.transactions.iter().flat_map(Transaction::outgoing);
        sent.filter(|message| message.destination().is_none())
            .filter_map(|event| event.decode())
    }

    /// The gas of all the transactions together.
    pub fn gas_used(&self) -> u64 {
        self.transactions.iter().map(Transaction::gas_used).sum()
    }

    /// That gas by function and by line.
    pub fn profile(&self) -> Profile {
        let mut profile = Profile::default();
        for transaction in &self.transactions {
            transaction.add_to_profile(&mut profile);
        }
        profile
    }

    /// The [fees](Transaction::fees) of all the transactions together.
    pub fn fees(&self) -> Coins {
        let fees = self.transactions.iter().map(|each| each.fees().nano());
        Coins::try_from(fees.fold(0, u128::saturating_add)).unwrap_or(Coins::MAX)
    }

    /// What the contracts printed with `debug.print` and its relatives, in order.
    pub fn debug_output(&self) -> Vec<&str> {
        let lines = self.transactions.iter().flat_map(Transaction::debug_output);
        lines.map(String::as_str).collect()
    }

    #[cfg(feature = "sandbox")]
    pub(crate) fn last_lines(&self, count: usize) -> String {
        let lines =
            (self.transactions.len().saturating_sub(count)..self.transactions.len()).map(|index| {
                self.transactions[index]
                    .line(self.sender_of(index).as_deref())
                    .to_string()
            });
        lines.collect::<Vec<_>>().join("\n")
    }

    fn sender_of(&self, index: usize) -> Option<String> {
        let source = self.transactions[index]
            .incoming()
            .and_then(SentMessage::source);
        match self.parents[index].map(|parent| &self.transactions[parent]) {
            // A forged bounce comes from an account that has not run.
            Some(parent) => (source == Some(parent.address())).then(|| parent.account_label()),
            None => self.sender.clone(),
        }
    }

    /// Writes a transaction's line, and then the lines under it, each after `margin`.
    fn write_transaction(&self, f: &mut Formatter<'_>, index: usize, margin: &str) -> fmt::Result {
        let transaction = &self.transactions[index];
        let width = WIDTH.saturating_sub(margin.chars().count()).max(NARROWEST);
        let line = transaction.line_with_body(self.sender_of(index).as_deref(), LONGEST_BODY);
        let (first, mut notes) = split(line, width);
        f.write_str(&first)?;
        let printed = transaction.debug_output().iter();
        notes.extend(printed.map(|line| format!("debug: {line}")));
        let sent = transaction.outgoing().iter();
        let events = sent.filter(|message| message.destination().is_none());
        notes.extend(events.map(|event| format!("event: {event}")));
        let wrapped = notes.iter().flat_map(|note| wrap(note, width));
        // A place stays on one line, so that an editor can follow it.
        let mut lines = wrapped.chain(transaction.failure_lines());
        lines.try_for_each(|line| write!(f, "\n{margin}{line}"))
    }

    fn children(&self) -> Vec<Vec<usize>> {
        let mut children = vec![Vec::new(); self.transactions.len()];
        for (index, parent) in self.parents.iter().enumerate().take(PRINTED) {
            if let Some(parent) = parent {
                children[*parent].push(index);
            }
        }
        children
    }
}

impl fmt::Display for Trace {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let children = self.children();
        // A transaction, the start of its own line, and the start of the lines under it.
        let root = (!children.is_empty()).then(|| (0, String::new(), String::new()));
        let mut pending = Vec::from_iter(root);
        while let Some((index, branch, margin)) = pending.pop() {
            if index > 0 {
                write!(f, "\n{branch}")?;
            }
            let trunk = if children[index].is_empty() {
                ' '
            } else {
                '│'
            };
            self.write_transaction(f, index, &format!("{margin}{trunk}  "))?;
            for (from_end, child) in children[index].iter().rev().enumerate() {
                let (branch, trunk) = if from_end == 0 {
                    ('└', ' ')
                } else {
                    ('├', '│')
                };
                let branch = format!("{margin}{branch}─ ");
                pending.push((*child, branch, format!("{margin}{trunk}  ")));
            }
        }
        match self.transactions.len().saturating_sub(PRINTED) {
            0 => Ok(()),
            rest => write!(f, "\n… and {rest} later transactions"),
        }
    }
}

/// A line that is too wide gives up its body to the lines under it, and then its outcome too.
fn split(mut line: Line, width: usize) -> (String, Vec<String>) {
    let fits = |line: &Line| line.to_string().chars().count() <= width;
    let mut under = Vec::new();
    if let Some(end) = line.body.find([' ', '(']).filter(|_| !fits(&line))
        && line.body[end..].contains(['{', '(', '"'])
    {
        under.push(line.body.clone());
        line.body.truncate(end);
    }
    if fits(&line) {
        return (line.to_string(), under);
    }
    under.push(line.outcome);
    (
        format!("{}: {}{}", line.route, line.body, line.value),
        under,
    )
}

impl fmt::Debug for Trace {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
