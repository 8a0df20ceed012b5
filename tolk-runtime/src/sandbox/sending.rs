//! The ways to start transactions in a sandbox, and to run them all or one at a time.

use tycho_types::models::{IntMsgInfo, MessageExtraFlags, MsgInfo, StdAddr, TickTock};
use tycho_types::num::Tokens;

use super::courier::Courier;
use super::phases::{Cause, RICH, WHOLE_BODY, forge_bounce};
use super::{Delivery, Sandbox, TestWallet};
use crate::{
    Address, Cell, CellExt, ChainError, ExternalMessage, Message, SentMessage, Trace, Transaction,
};

/// The format of a forged bounce, as Tolk's `BounceMode` chooses it for a real one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Bounce {
    /// The first 256 bits of the body: `Only256BitsOfBody`.
    Short,
    /// The whole body, and this exit code: `RichBounce`.
    Rich(i32),
    /// The bits of the body's first cell, and this exit code: `RichBounceOnlyRootCell`.
    RichRoot(i32),
}

impl Sandbox {
    /// Has `wallet` send `message`, and runs all that follows.
    ///
    /// The wallet pays for it in a transaction of its own, which the trace leaves out.
    pub fn send(&mut self, wallet: &TestWallet, message: Message) -> Result<Trace, ChainError> {
        let order = self.order(wallet, message)?;
        self.run_all(|courier| courier.post_from(wallet, order))
    }

    /// Delivers `message` as if `sender` had sent it, and runs all that follows.
    ///
    /// The sender can be any address, and pays nothing: the message's value is new money.
    pub fn send_as(&mut self, sender: Address, message: Message) -> Result<Trace, ChainError> {
        let delivery = self.begin_as(sender, message)?;
        self.run_all(|_| Ok(delivery))
    }

    /// Delivers an external message, and runs all that follows.
    ///
    /// Fails with [`ChainError::Rejected`] if the contract does not accept it.
    pub fn send_external(&mut self, message: ExternalMessage) -> Result<Trace, ChainError> {
        let delivery = self.begin_external(message)?;
        self.run_all(|_| Ok(delivery))
    }

    /// Delivers a whole internal or external message as the chain stores it, and runs all that
    /// follows.
    pub fn send_raw(&mut self, message: Cell) -> Result<Trace, ChainError> {
        let delivery = self.begin_raw(message)?;
        self.run_all(|_| Ok(delivery))
    }

    /// Delivers to `sender` the bounce of a `message` that it never sent, and runs all that follows.
    ///
    /// The bounce comes from the message's destination, and its value is new money.
    ///
    /// ```
    /// use tolk_runtime::prelude::*;
    /// use tolk_runtime::sandbox::Bounce;
    ///
    /// let mut chain = Sandbox::mainnet();
    /// let (sender, refuser) = (chain.wallet("alice").address(), Address::new(0, [1; 32]));
    /// let trace = chain.send_bounce(sender, Message::new(refuser).value(Coins::ONE), Bounce::Rich(401))?;
    ///
    /// let bounce = trace.transactions()[0].incoming().unwrap();
    /// assert!(bounce.is_bounced() && bounce.source() == Some(refuser));
    /// # Ok::<(), ChainError>(())
    /// ```
    pub fn send_bounce(
        &mut self,
        sender: Address,
        message: Message,
        format: Bounce,
    ) -> Result<Trace, ChainError> {
        let (flags, exit_code) = match format {
            Bounce::Short => (0, 0),
            Bounce::Rich(exit_code) => (RICH | WHOLE_BODY, exit_code),
            Bounce::RichRoot(exit_code) => (RICH, exit_code),
        };
        let sent = SentMessage::parse(self.as_sent_by(sender, message, flags)?)?;
        let bounce = forge_bounce(&sent, exit_code)?;
        self.run_all(|courier| Ok(courier.post(bounce)))
    }

    /// Runs the transaction that a masterchain block starts with for a system contract, which is
    /// Tolk's `onRunTickTock(false)`, and all that follows. Here any contract can have one.
    pub fn tick(&mut self, address: Address) -> Result<Trace, ChainError> {
        self.tick_tock(address, TickTock::Tick)
    }

    /// Like [`tick`](Self::tick), for the end of a block: `onRunTickTock(true)`.
    pub fn tock(&mut self, address: Address) -> Result<Trace, ChainError> {
        self.tick_tock(address, TickTock::Tock)
    }

    /// Like [`send`](Self::send), but stops once the wallet has sent the message.
    pub fn begin(&mut self, wallet: &TestWallet, message: Message) -> Result<Delivery, ChainError> {
        let order = self.order(wallet, message)?;
        self.courier()
            .atomically(|courier| courier.post_from(wallet, order))
    }

    /// Like [`send_as`](Self::send_as), but stops before the message arrives.
    pub fn begin_as(&mut self, sender: Address, message: Message) -> Result<Delivery, ChainError> {
        let cell = self.as_sent_by(sender, message, 0)?;
        self.begin_raw(cell)
    }

    /// Like [`send_external`](Self::send_external), but stops before the message arrives.
    pub fn begin_external(&mut self, mut message: ExternalMessage) -> Result<Delivery, ChainError> {
        self.directory
            .add_at(message.destination, message.interface);
        if self.ledger.is_active(message.destination) {
            message.initial_state = None;
        }
        let cell = message.to_cell()?;
        // A node turns such a message away before any contract sees it.
        let (bytes, limit) = (
            cell.to_boc().len(),
            self.ledger.rules.config.limits.external_bytes,
        );
        if bytes > limit as usize {
            return Err(ChainError::InvalidInput(format!(
                "the external message has {bytes} bytes, and the network takes at most {limit}"
            )));
        }
        self.begin_raw(cell)
    }

    /// Like [`send_raw`](Self::send_raw), but stops before the message arrives.
    pub fn begin_raw(&mut self, message: Cell) -> Result<Delivery, ChainError> {
        let message = SentMessage::parse(message).map_err(|error| {
            ChainError::InvalidInput(format!("the cell is not a message: {error}"))
        })?;
        Ok(self.courier().post(message))
    }

    /// Delivers the next pending message, and gives its transaction. With none, it gives `None`.
    pub fn step(&mut self, delivery: &mut Delivery) -> Result<Option<Transaction>, ChainError> {
        let done = delivery.trace.transactions().len();
        self.resume(delivery, |delivery| {
            delivery.trace.transactions().len() == done
        })?;
        Ok(delivery.trace.transactions().get(done).cloned())
    }

    /// Delivers messages until one that is pending passes `awaited`, and tells whether one did.
    pub fn step_until(
        &mut self,
        delivery: &mut Delivery,
        mut awaited: impl FnMut(&SentMessage) -> bool,
    ) -> Result<bool, ChainError> {
        self.resume(delivery, |delivery| !delivery.pending().any(&mut awaited))?;
        Ok(delivery.pending().len() > 0)
    }

    /// Delivers all that is pending and all that follows, and gives the whole trace so far. Held
    /// messages stay held.
    pub fn finish(&mut self, delivery: &mut Delivery) -> Result<Trace, ChainError> {
        self.resume(delivery, |_| true)?;
        Ok(delivery.trace.clone())
    }

    fn courier(&mut self) -> Courier<'_> {
        Courier {
            ledger: &mut self.ledger,
            directory: &self.directory,
            journal: &mut self.journal,
            transaction_limit: self.transaction_limit,
            undo: Vec::new(),
        }
    }

    fn run_all(
        &mut self,
        start: impl FnOnce(&mut Courier<'_>) -> Result<Delivery, ChainError>,
    ) -> Result<Trace, ChainError> {
        self.courier().atomically(|courier| {
            let mut delivery = start(courier)?;
            courier.deliver(&mut delivery, |_| true)?;
            Ok(delivery.trace)
        })
    }

    /// An error leaves the delivery as it was, like the chain.
    fn resume(
        &mut self,
        delivery: &mut Delivery,
        goes_on: impl FnMut(&Delivery) -> bool,
    ) -> Result<(), ChainError> {
        let (queue, done) = (delivery.queue.clone(), delivery.trace.transactions().len());
        let result = self
            .courier()
            .atomically(|courier| courier.deliver(delivery, goes_on));
        if result.is_err() {
            delivery.queue = queue;
            delivery.trace.truncate(done);
        }
        result
    }

    fn tick_tock(&mut self, address: Address, kind: TickTock) -> Result<Trace, ChainError> {
        self.account(address).code_and_data()?;
        self.run_all(|courier| {
            let mut delivery = Delivery::default();
            delivery.record(courier.transact(address, Cause::TickTock(kind))?, None);
            Ok(delivery)
        })
    }

    fn order(&mut self, wallet: &TestWallet, message: Message) -> Result<Cell, ChainError> {
        self.directory.add_wallet(wallet);
        wallet.order(&self.prepare(message))
    }

    fn as_sent_by(
        &mut self,
        sender: Address,
        message: Message,
        flags: u8,
    ) -> Result<Cell, ChainError> {
        let message = self.prepare(message);
        let flags = MessageExtraFlags::from_stored(Tokens::new(flags.into()));
        Ok(message.with_header(MsgInfo::Int(IntMsgInfo {
            ihr_disabled: true,
            bounce: message.bounce,
            src: StdAddr::from(sender).into(),
            dst: StdAddr::from(message.destination).into(),
            value: message.currencies()?,
            extra_flags: flags.unwrap_or_default(),
            created_lt: self.ledger.lt,
            created_at: self.ledger.now,
            ..Default::default()
        }))?)
    }

    /// Only a contract's first message pays to carry its code.
    fn prepare(&mut self, mut message: Message) -> Message {
        self.directory
            .add_at(message.destination, message.interface);
        if self.ledger.is_active(message.destination) {
            message.initial_state = None;
        }
        message
    }
}
