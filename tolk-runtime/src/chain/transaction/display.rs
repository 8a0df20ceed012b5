//! Prints a transaction or a message.

use std::fmt::{self, Formatter, Write};

use tycho_types::cell::HashBytes;
use tycho_types::models::{ActionPhase, ComputePhase, ComputePhaseSkipReason};

use super::{SentMessage, Transaction};
use crate::Address;

/// How many bytes of a decoded body one line shows.
const BODY_WIDTH: usize = 240;

/// The parts of a transaction's line: `sender → account: body, value 1 | outcome`.
pub(crate) struct Line {
    pub(crate) route: String,
    pub(crate) body: String,
    pub(crate) value: String,
    pub(crate) outcome: String,
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}: {}{} | {}",
            self.route, self.body, self.value, self.outcome
        )
    }
}

impl Transaction {
    /// The account, by its wallet's or contract's name where one is known.
    pub(crate) fn account_label(&self) -> String {
        match (self.wallet_name(), self.contract_name()) {
            (Some(wallet), _) => wallet.to_owned(),
            (None, Some(contract)) => format!("{contract}({})", abbreviate(self.address)),
            (None, None) => abbreviate(self.address),
        }
    }

    /// The line, calling the sender `sender` if that is given.
    pub(crate) fn line(&self, sender: Option<&str>) -> Line {
        self.line_with_body(sender, BODY_WIDTH)
    }

    /// [`Self::line`] with up to `body_width` bytes of the body.
    pub(crate) fn line_with_body(&self, sender: Option<&str>, body_width: usize) -> Line {
        let (account, outcome) = (
            self.account_label(),
            fmt::from_fn(|f| self.write_outcome(f)),
        );
        let mut outcome = format!("{outcome}, gas {}, fees {}", self.gas_used(), self.fees);
        if let Some((stated, used)) = self.local.as_ref().and_then(|it| it.substituted_version) {
            outcome += &format!(" (version {stated}, run by the rules of version {used})");
        }
        let Some(message) = &self.incoming else {
            let (body, value) = ("tick-tock".to_owned(), String::new());
            return Line {
                route: account,
                body,
                value,
                outcome,
            };
        };
        let address = message.source().map(abbreviate);
        let sender = sender.or(address.as_deref()).unwrap_or("external");
        Line {
            route: format!("{sender} → {account}"),
            body: message.describe_body(body_width),
            value: message.describe_value(),
            outcome,
        }
    }

    /// The lines that say where it failed.
    pub(crate) fn failure_lines(&self) -> Vec<String> {
        let exception = self.exception().map(|it| it.explaining(self.exit_code()));
        let mut lines = exception.unwrap_or_default();
        if let Some(action) = self.failed_action() {
            lines.push(action.to_string());
            lines.extend(action.backtrace.explaining(None));
        }
        lines
    }

    fn write_outcome(&self, f: &mut impl Write) -> fmt::Result {
        if self.deployed {
            f.write_str("deployed, ")?;
        }
        f.write_str(if self.succeeded() { "ok" } else { "FAILED" })?;
        if let ComputePhase::Skipped(phase) = &self.compute {
            write!(f, ", {}", skip_reason(phase.reason))?;
        }
        if let Some(code) = self.exit_code().filter(|code| !code.is_success()) {
            write!(f, ", exit code {code}")?;
        }
        if let Some(hash) = self.local.as_ref().and_then(|local| local.missing_library) {
            write!(f, ", missing library {}", HashBytes(hash))?;
        }
        match &self.action {
            Some(phase) => write_action_trouble(f, phase),
            None => Ok(()),
        }
    }
}

fn skip_reason(reason: ComputePhaseSkipReason) -> &'static str {
    match reason {
        ComputePhaseSkipReason::NoState => "no contract to run",
        ComputePhaseSkipReason::BadState => "frozen, or the state does not match the address",
        ComputePhaseSkipReason::NoGas => "too little value to buy gas",
        ComputePhaseSkipReason::Suspended => "the account is suspended",
    }
}

fn write_action_trouble(f: &mut impl Write, phase: &ActionPhase) -> fmt::Result {
    if !phase.success {
        let code = phase.result_code;
        write!(f, ", action code {code} ({})", action_failure(code))?;
    }
    if phase.skipped_actions > 0 {
        write!(f, ", actions skipped: {}", phase.skipped_actions)?;
    }
    Ok(())
}

fn action_failure(code: i32) -> &'static str {
    match code {
        32 => "invalid action list",
        33 => "too many actions",
        34 => "invalid action",
        35 => "invalid source address",
        36 => "invalid destination address",
        37 => "not enough coins",
        38 => "not enough extra currency",
        39 => "the message does not fit a cell",
        40 => "the message is too large, or its value does not cover its fees",
        41..=43 => "the library cannot be changed",
        44 => "too many extra currencies",
        45 => "invalid extra flags",
        46 => "only a system contract may change libraries, and only public ones",
        47 => "the messages are too large together",
        50 => "the account's state is too large",
        _ => "an action failed",
    }
}

/// The ends of the address, as explorers shorten it.
pub(super) fn abbreviate(address: Address) -> String {
    let text = address.to_string();
    format!("{}…{}", &text[..4], &text[text.len() - 4..])
}

impl fmt::Display for Transaction {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.line(None))?;
        let mut lines = self.failure_lines().into_iter();
        lines.try_for_each(|line| write!(f, "\n  {line}"))
    }
}

impl fmt::Debug for Transaction {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl SentMessage {
    fn describe_body(&self, width: usize) -> String {
        if self.is_bounced() {
            "bounce".to_owned()
        } else if self.is_empty() {
            "empty".to_owned()
        } else if let Some((_, body)) = self.identify() {
            // The `-` has amounts print as they are stored: a token may have any decimals.
            shorten(format_args!("{body:-?}"), width)
        } else if let Some(text) = self.comment() {
            shorten(format_args!("comment {text:?}"), width)
        } else if let Some(opcode) = self.opcode() {
            format!("opcode {opcode:#010x}")
        } else {
            format!("{} bits", self.body().bit_len())
        }
    }

    fn describe_value(&self) -> String {
        match self.source().and(self.destination()) {
            Some(_) => format!(", value {}", self.value()),
            None => String::new(),
        }
    }
}

impl fmt::Display for SentMessage {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}{}",
            self.describe_body(BODY_WIDTH),
            self.describe_value()
        )
    }
}

impl fmt::Debug for SentMessage {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Stops formatting at `width` bytes, since a body can describe a huge map.
fn shorten(text: fmt::Arguments<'_>, width: usize) -> String {
    struct Limited(String, usize);

    impl Write for Limited {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            let room = self.1 - self.0.len();
            self.0.push_str(&text[..text.floor_char_boundary(room)]);
            if text.len() > room {
                return Err(fmt::Error);
            }
            Ok(())
        }
    }

    let mut line = Limited(String::new(), width);
    if line.write_fmt(text).is_err() {
        line.0.push('…');
    }
    line.0
}
