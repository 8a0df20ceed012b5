//! The ways in which the server misbehaves: on request, or at random from a seed.

use std::collections::BTreeMap;

/// What the server does in place of a proper reply.
#[derive(Clone, Debug)]
pub enum Fault {
    /// Refuses with this status and an `ok: false` body, without doing the work.
    Status(u16),
    /// Answers with this status, these header lines and this body, without doing the work.
    Reply(u16, &'static str, String),
    /// Does the work, and then answers 504.
    LostReply,
    /// Answers `ok: true` without doing the work.
    Swallow,
    /// Takes a message, and delivers it only after this many more requests.
    Late(usize),
    /// Answers as a node that is behind: from one of the states that the chain had a while ago.
    Stale(usize),
    /// Does the work, and closes the connection halfway through the reply.
    CutShort,
    /// Sends a body that has no declared length and no end.
    Endless,
    /// Never answers.
    Silence,
    /// Does the work, and never answers.
    SilenceAfterWork,
    /// Sends the headers, and never the body.
    Stall,
}

/// Faults drawn from a seed.
pub(super) struct Chaos {
    random: fastrand::Rng,
    percent: u32,
    /// How many faults of each kind it has drawn.
    pub(super) drawn: BTreeMap<&'static str, usize>,
}

impl Chaos {
    pub(super) fn new(seed: u64, percent: u32) -> Self {
        Self {
            random: fastrand::Rng::with_seed(seed),
            percent,
            drawn: BTreeMap::new(),
        }
    }

    pub(super) fn draw(&mut self, method: &str) -> Option<Fault> {
        if self.random.u32(..100) >= self.percent {
            return None;
        }
        let sends = method == "sendBoc";
        // Silence is rare, since each costs the client its whole time-out.
        let (kind, fault) = match self.random.u32(..40) {
            0 if self.random.bool() => ("silence", Fault::Silence),
            0 => ("silence", Fault::SilenceAfterWork),
            1..8 => ("429", Fault::Status(429)),
            8..10 => ("542", Fault::Status(542)),
            10..12 => ("504", Fault::Status(504)),
            12..17 => ("504", Fault::LostReply),
            17..24 => ("cut", Fault::CutShort),
            24..29 if sends => ("dropped", Fault::Swallow),
            29..36 if sends => ("late", Fault::Late(self.random.usize(1..30))),
            _ => ("stale", Fault::Stale(self.random.usize(..))),
        };
        *self.drawn.entry(kind).or_default() += 1;
        Some(fault)
    }
}
