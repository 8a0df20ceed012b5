//! The transactions that a sandbox has run, kept only while it is shared.

use crate::Transaction;

/// Keeps nothing until it is started. A clone is an independent chain's, and so is stopped.
#[derive(Debug, Default)]
pub(super) struct Journal(Option<Vec<Transaction>>);

impl Journal {
    pub(super) fn start(&mut self) {
        self.0 = Some(Vec::new());
    }

    pub(super) fn record(&mut self, transaction: &Transaction) {
        if let Some(kept) = &mut self.0 {
            kept.push(transaction.clone());
        }
    }

    pub(super) fn stop(&mut self) -> Vec<Transaction> {
        self.0.take().unwrap_or_default()
    }
}

impl Clone for Journal {
    fn clone(&self) -> Self {
        Self::default()
    }
}
