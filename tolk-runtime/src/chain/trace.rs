//! The transactions that one message caused, as a tree.

use std::fmt::{self, Formatter, Write};

use crate::{Coins, ExitCode, SentMessage, Transaction, Unpack};

/// How many transactions a printed trace shows.
const PRINTED: usize = 1_000;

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
    pub(crate) fn truncate(&mut self, count: usize) {
        self.transactions.truncate(count);
        self.parents.truncate(count);
    }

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

    pub(crate) fn last_lines(&self, count: usize) -> String {
        let lines = (self.transactions.len().saturating_sub(count)..self.transactions.len())
            .map(|index| fmt::from_fn(|f| self.write_line(f, index)).to_string());
        lines.collect::<Vec<_>>().join("\n")
    }

    fn write_line(&self, f: &mut impl Write, index: usize) -> fmt::Result {
        let source = self.transactions[index]
            .incoming()
            .and_then(SentMessage::source);
        let sender = match self.parents[index].map(|parent| &self.transactions[parent]) {
            // A forged bounce comes from an account that has not run.
            Some(parent) => (source == Some(parent.address())).then(|| parent.account_label()),
            None => self.sender.clone(),
        };
        self.transactions[index].write_line(f, sender.as_deref())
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
            self.write_line(f, index)?;
            let trunk = if children[index].is_empty() {
                ' '
            } else {
                '│'
            };
            write_notes(f, &self.transactions[index], &format!("{margin}{trunk}  "))?;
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

fn write_notes(f: &mut Formatter<'_>, transaction: &Transaction, margin: &str) -> fmt::Result {
    for line in transaction.debug_output() {
        write!(f, "\n{margin}debug: {line}")?;
    }
    for message in transaction.outgoing() {
        if message.destination().is_none() {
            write!(f, "\n{margin}event: {message}")?;
        }
    }
    Ok(())
}

impl fmt::Debug for Trace {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
