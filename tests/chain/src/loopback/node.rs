//! What stands between the API and the sandbox: nodes that can be behind, slow or forgetful.

use std::collections::{HashSet, VecDeque};
use std::ops::{Deref, DerefMut};
use std::sync::MutexGuard;

use tolk_runtime::TransactionId;
use tolk_runtime::prelude::*;
use tolk_runtime::sandbox::SharedSandbox;

/// A node that is behind has one of this many states, which are this many requests apart.
const PAST_STATES: usize = 6;
const REQUESTS_PER_STATE: usize = 12;

/// How the server's nodes behave.
#[derive(Default)]
pub struct Node {
    /// The seconds that pass before each request.
    pub seconds_per_request: u32,
    /// Older states, one for each of the next requests for an account, as a lagging node has.
    pub stale: Vec<Sandbox>,
    /// Transactions that every page leaves out.
    pub lost: HashSet<TransactionId>,
    /// For how many seconds an ordinary node keeps a transaction. An archive node keeps all.
    pub history_seconds: Option<u32>,
    /// Whether the server has only ordinary nodes.
    pub lacks_archive: bool,
    /// Whether it is the Python server, which lacks some methods and pages by at most 100.
    pub is_python: bool,
    requests: usize,
    past: VecDeque<Sandbox>,
    /// Messages on their way, each with the number of the request before which it arrives.
    late: Vec<(usize, Cell)>,
}

impl Node {
    /// Lets the time before one request pass.
    pub(super) fn tick(&mut self, chain: &SharedSandbox) {
        if self.requests.is_multiple_of(REQUESTS_PER_STATE) {
            self.past.truncate(PAST_STATES - 1);
            self.past.push_front(chain.lock().clone());
        }
        self.requests += 1;
        chain.lock().advance(self.seconds_per_request);
        self.deliver_due(chain, self.requests);
    }

    pub(super) fn past_state(&self, choice: usize) -> Sandbox {
        self.past[choice % self.past.len()].clone()
    }

    pub(super) fn delay(&mut self, message: Cell, requests: usize) {
        self.late.push((self.requests + requests, message));
    }

    pub(super) fn deliver_due(&mut self, chain: &SharedSandbox, request: usize) {
        for (_, message) in self.late.extract_if(.., |(due, _)| *due <= request) {
            // Nobody hears of a message that the validators refuse.
            drop(chain.lock().send_raw(message));
        }
    }
}

/// The sandbox and the [`Node`] behind a server, which waits while this is held.
pub struct Chain<'a> {
    /// The accounts.
    pub sandbox: Box<dyn DerefMut<Target = Sandbox> + 'a>,
    pub(super) node: MutexGuard<'a, Node>,
}

impl Chain<'_> {
    /// Sends a message from a funded wallet's address.
    pub fn send(&mut self, wallet: &str, message: Message) -> Trace {
        let wallet = self.sandbox.wallet(wallet);
        self.sandbox.send_as(wallet.address(), message).unwrap()
    }
}

impl Deref for Chain<'_> {
    type Target = Node;

    fn deref(&self) -> &Node {
        &self.node
    }
}

impl DerefMut for Chain<'_> {
    fn deref_mut(&mut self) -> &mut Node {
        &mut self.node
    }
}
