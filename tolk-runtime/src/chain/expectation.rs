//! Assertions on a trace, which print it when they fail.

use std::fmt;
use std::ops::{Bound, RangeBounds};
use std::rc::Rc;

use super::trace::Trace;
use crate::{Address, Coins, SentMessage, Transaction, Unpack};

/// What a transaction is expected to be like. Each method adds a condition, and all must hold.
///
/// ```
/// use tolk_runtime::prelude::*;
/// use tolk_runtime::sandbox::Expected;
///
/// let mut chain = Sandbox::mainnet();
/// let (alice, nobody) = (chain.wallet("alice"), Address::new(0, [1; 32]));
/// let trace = chain.send(&alice, Message::new(nobody).value(Coins::ONE))?;
///
/// trace.assert_any(Expected::new().from(alice.address()).to(nobody).succeeded(false));
/// trace.assert_any(Expected::new().bounced(true).value_in(.."1".parse::<Coins>()?));
/// trace.assert_none(Expected::new().deployed(true));
/// # Ok::<(), ChainError>(())
/// ```
#[derive(Clone, Default)]
#[must_use = "it checks nothing until `Trace::assert_any` or `assert_none` is given it"]
pub struct Expected(Vec<Condition>);

#[derive(Clone)]
struct Condition {
    text: String,
    holds: Rc<dyn Fn(&Transaction) -> bool>,
}

impl Expected {
    /// Any transaction.
    pub fn new() -> Self {
        Self::default()
    }

    /// Its message came from `sender`.
    pub fn from(self, sender: Address) -> Self {
        self.on_message(format!("from {sender}"), move |it| {
            it.source() == Some(sender)
        })
    }

    /// It ran on the account at `receiver`.
    pub fn to(self, receiver: Address) -> Self {
        self.and(format!("to {receiver}"), move |it| it.address() == receiver)
    }

    /// Its message's body is a `T`.
    pub fn received<T: Unpack>(self) -> Self {
        let text = format!("a body of type {}", type_name::<T>());
        // A function pointer, so that `T` need not outlive the expectation.
        let holds: fn(&SentMessage) -> bool = |it| it.decode::<T>().is_some();
        self.on_message(text, holds)
    }

    /// Its message's body is `body`.
    pub fn body<T: Unpack + 'static>(self, body: T) -> Self {
        self.on_message(format!("the body {body:?}"), move |it| {
            it.decode::<T>().as_ref() == Some(&body)
        })
    }

    /// Its message's body is a `T` that passes `test`.
    pub fn body_where<T: Unpack>(self, test: impl Fn(&T) -> bool + 'static) -> Self {
        let text = format!("a body of type {} that passes the test", type_name::<T>());
        self.on_message(text, move |it| it.decode().is_some_and(|body| test(&body)))
    }

    /// Its message carried exactly `value`.
    pub fn value(self, value: Coins) -> Self {
        self.on_message(format!("value {value}"), move |it| it.value() == value)
    }

    /// Its message carried a value in `range`.
    pub fn value_in(self, range: impl RangeBounds<Coins>) -> Self {
        let range = (range.start_bound().cloned(), range.end_bound().cloned());
        let limit = |bound, inclusive, exclusive| match bound {
            Bound::Included(coins) => Some(format!("{inclusive} {coins}")),
            Bound::Excluded(coins) => Some(format!("{exclusive} {coins}")),
            Bound::Unbounded => None,
        };
        let limits = [
            limit(range.0, "at least", "over"),
            limit(range.1, "at most", "under"),
        ];
        let text = format!(
            "value {}",
            Vec::from_iter(limits.into_iter().flatten()).join(" and ")
        );
        self.on_message(text, move |it| range.contains(&it.value()))
    }

    /// Its message was, or was not, a bounce.
    pub fn bounced(self, bounced: bool) -> Self {
        let text = if bounced { "a bounce" } else { "not a bounce" };
        self.and(text, move |it| {
            it.incoming().is_some_and(SentMessage::is_bounced) == bounced
        })
    }

    /// Its code ran, and ended with `code`.
    pub fn exit_code(self, code: i32) -> Self {
        self.and(format!("exit code {code}"), move |it| {
            it.exit_code().is_some_and(|it| it == code)
        })
    }

    /// Its action phase ran, and ended with `code`.
    pub fn action_code(self, code: i32) -> Self {
        self.and(format!("action code {code}"), move |it| {
            it.action_code() == Some(code)
        })
    }

    /// It [succeeded](Transaction::succeeded), or did not.
    pub fn succeeded(self, succeeded: bool) -> Self {
        let text = if succeeded { "success" } else { "failure" };
        self.and(text, move |it| it.succeeded() == succeeded)
    }

    /// It deployed a contract, or did not.
    pub fn deployed(self, deployed: bool) -> Self {
        let text = if deployed {
            "a deployment"
        } else {
            "no deployment"
        };
        self.and(text, move |it| it.deployed() == deployed)
    }

    /// Whether every condition holds for `transaction`.
    pub fn matches(&self, transaction: &Transaction) -> bool {
        self.unmet(transaction).next().is_none()
    }

    fn and(
        mut self,
        text: impl Into<String>,
        holds: impl Fn(&Transaction) -> bool + 'static,
    ) -> Self {
        let (text, holds) = (text.into(), Rc::new(holds));
        self.0.push(Condition { text, holds });
        self
    }

    fn on_message(self, text: String, holds: impl Fn(&SentMessage) -> bool + 'static) -> Self {
        self.and(text, move |it| it.incoming().is_some_and(&holds))
    }

    fn unmet<'a>(&'a self, transaction: &'a Transaction) -> impl Iterator<Item = &'a str> {
        let unmet = self
            .0
            .iter()
            .filter(|condition| !(condition.holds)(transaction));
        unmet.map(|condition| condition.text.as_str())
    }
}

impl fmt::Debug for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let texts = Vec::from_iter(self.0.iter().map(|condition| condition.text.as_str()));
        write!(f, "[{}]", texts.join(", "))
    }
}

impl Trace {
    /// The first transaction that is as expected.
    ///
    /// # Panics
    ///
    /// If there is none, with the trace and with what the closest transaction lacks.
    #[track_caller]
    pub fn assert_any(&self, expected: Expected) -> &Transaction {
        let transactions = self.transactions().iter();
        let Some(closest) = transactions.min_by_key(|it| expected.unmet(it).count()) else {
            panic!("expected a transaction with {expected:?}, but none has run");
        };
        assert!(
            expected.matches(closest),
            "no transaction has {expected:?}\n\n{self}\n\nThe closest lacks [{}]:\n{closest}",
            Vec::from_iter(expected.unmet(closest)).join(", "),
        );
        closest
    }

    /// Checks that no transaction is as described.
    ///
    /// # Panics
    ///
    /// If one is, with the trace and that transaction.
    #[track_caller]
    pub fn assert_none(&self, unwanted: Expected) {
        if let Some(found) = self.transactions().iter().find(|it| unwanted.matches(it)) {
            panic!("expected no transaction with {unwanted:?}\n\n{self}\n\nThis is one:\n{found}");
        }
    }
}

/// The type's name without the path before it.
fn type_name<T>() -> &'static str {
    let name = std::any::type_name::<T>();
    let path = name.split(['<', '(']).next().unwrap_or(name);
    &name[path.rfind("::").map_or(0, |at| at + 2)..]
}
