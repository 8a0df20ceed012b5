//! The messages that one send has put on their way, for a test to run in an order of its own.

use std::collections::VecDeque;

use super::phases::forge_bounce;
use crate::{ChainError, SentMessage, Trace, Transaction};

/// A send in progress: the transactions that it has caused, and the messages still on their way.
///
/// [`Sandbox::begin`](super::Sandbox::begin) makes one. Nothing in it moves until the sandbox is
/// told to [`step`](super::Sandbox::step) or [`finish`](super::Sandbox::finish) it, so other sends
/// can overtake it. The methods that choose messages take a test on a message, and give the number
/// that passed.
///
/// ```
/// use tolk_runtime::prelude::*;
///
/// let mut chain = Sandbox::mainnet();
/// let (alice, bob) = (chain.wallet("alice"), chain.wallet("bob"));
/// let shop = Address::new(0, [1; 32]);
///
/// // Alice pays first, and Bob's payment arrives before hers.
/// let mut slow = chain.begin(&alice, Message::transfer(shop, Coins::ONE))?;
/// chain.send(&bob, Message::transfer(shop, Coins::from_whole(2)))?;
/// assert_eq!((slow.pending().len(), chain.balance(shop)), (1, Coins::from_whole(2)));
///
/// assert!(chain.finish(&mut slow)?.succeeded());
/// assert_eq!(chain.balance(shop), Coins::from_whole(3));
/// # Ok::<(), ChainError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use = "its messages arrive only when the sandbox steps or finishes it"]
pub struct Delivery {
    pub(super) queue: VecDeque<Parcel>,
    held: Vec<Parcel>,
    pub(super) trace: Trace,
}

#[derive(Clone, Debug)]
pub(super) struct Parcel {
    pub(super) message: SentMessage,
    /// The place in the trace of the transaction that sent it.
    pub(super) parent: Option<usize>,
}

impl Delivery {
    /// The messages on their way, the next to arrive first.
    pub fn pending(&self) -> impl ExactSizeIterator<Item = &SentMessage> {
        self.queue.iter().map(|parcel| &parcel.message)
    }

    /// The messages that are [held](Self::hold).
    pub fn held(&self) -> impl ExactSizeIterator<Item = &SentMessage> {
        self.held.iter().map(|parcel| &parcel.message)
    }

    /// The transactions so far.
    pub fn trace(&self) -> &Trace {
        &self.trace
    }

    /// Sets pending messages aside until they are [released](Self::release).
    pub fn hold(&mut self, chosen: impl FnMut(&SentMessage) -> bool) -> usize {
        let taken = self.take(chosen);
        let count = taken.len();
        self.held.extend(taken);
        count
    }

    /// Puts every held message on its way again, behind those that are pending.
    pub fn release(&mut self) -> usize {
        let count = self.held.len();
        self.queue.extend(self.held.drain(..));
        count
    }

    /// Moves pending messages ahead of the others.
    ///
    /// TON keeps the order of the messages from one account to another. Any other order can happen.
    pub fn put_first(&mut self, chosen: impl FnMut(&SentMessage) -> bool) -> usize {
        let mut taken = self.take(chosen);
        let count = taken.len();
        taken.append(&mut self.queue);
        self.queue = taken;
        count
    }

    /// Drops pending messages, with the coins that they carry.
    pub fn discard(&mut self, chosen: impl FnMut(&SentMessage) -> bool) -> usize {
        self.take(chosen).len()
    }

    /// Turns pending messages into their bounces, as if each receiver had thrown `exit_code`.
    ///
    /// The receiver does not run, and the whole value comes back. The bounce has the format that
    /// the message asks for. Fails, and changes nothing, if a chosen message cannot bounce.
    pub fn bounce(
        &mut self,
        exit_code: i32,
        mut chosen: impl FnMut(&SentMessage) -> bool,
    ) -> Result<usize, ChainError> {
        let (mut queue, mut count) = (self.queue.clone(), 0);
        for Parcel { message, .. } in queue.iter_mut().filter(|it| chosen(&it.message)) {
            if !message.is_bounceable() {
                let reason = format!("the message was sent as one that does not bounce: {message}");
                return Err(ChainError::InvalidInput(reason));
            }
            *message = forge_bounce(message, exit_code)?;
            count += 1;
        }
        self.queue = queue;
        Ok(count)
    }

    fn take(&mut self, mut chosen: impl FnMut(&SentMessage) -> bool) -> VecDeque<Parcel> {
        let (taken, rest) = self.queue.drain(..).partition(|it| chosen(&it.message));
        self.queue = rest;
        taken
    }

    /// Adds a transaction to the trace, and puts its internal messages on their way.
    pub(super) fn record(&mut self, transaction: Transaction, parent: Option<usize>) {
        let position = Some(self.trace.transactions().len());
        let internal = (transaction.outgoing().iter()).filter(|sent| sent.destination().is_some());
        self.queue.extend(internal.map(|sent| Parcel {
            message: sent.clone(),
            parent: position,
        }));
        self.trace.push(transaction, parent);
    }
}
