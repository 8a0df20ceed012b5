//! What a server's refusal means for the request that met it.
//!
//! The server passes on every error of a node as a 500, so only the words tell those apart.

use crate::ChainError;

const NOT_FOUND: u16 = 404;
/// The C++ server's answer to a POST to a path that it does not have.
const METHOD_NOT_ALLOWED: u16 = 405;
const REQUEST_TOO_LARGE: u16 = 413;
const INVALID_REQUEST: u16 = 422;
const TOO_MANY_REQUESTS: u16 = 429;
const NODE_ERROR: u16 = 500;
const STACK_TOO_DEEP: u16 = 533;
/// No node of the kind that the request needs is up, or a stack entry has no form.
const NO_NODE: u16 = 542;

/// Whether the same request may succeed later.
pub(super) fn may_pass(error: &ChainError) -> bool {
    let contract_refused = ["exit code", "exitcode", "message was not accepted"];
    match error {
        ChainError::Timeout(_) | ChainError::Connection(_) => true,
        // The node may be a block behind the one that named the transaction.
        ChainError::HistoryUnavailable { .. } => true,
        _ if is_beyond_the_server(error) || is_duplicate(error) => false,
        _ if says(error, &contract_refused) => false,
        _ => matches!(code(error), Some(TOO_MANY_REQUESTS | 500..600)),
    }
}

/// Whether a getter's stack or libraries are over the server's limits, which a local run lacks.
pub(super) fn is_beyond_the_server(error: &ChainError) -> bool {
    let limits = [
        "tvm stack",
        "unsupported stack entry",
        "too many missing libraries",
    ];
    matches!(code(error), Some(REQUEST_TOO_LARGE | STACK_TOO_DEEP)) || says(error, &limits)
}

/// Whether the node already has the message that was sent.
pub(super) fn is_duplicate(error: &ChainError) -> bool {
    says(error, &["duplicate message"])
}

/// Whether a node of another kind may have the transactions that this one did not give.
pub(super) fn may_lack_history(error: &ChainError) -> bool {
    matches!(error, ChainError::HistoryUnavailable { .. })
        || matches!(code(error), Some(NOT_FOUND | NODE_ERROR | NO_NODE))
}

/// Whether the node says outright that it does not have the transactions.
pub(super) fn lacks_history(error: &ChainError) -> bool {
    let words = ["not in db", "specified transaction", "locate transaction"];
    matches!(error, ChainError::HistoryUnavailable { .. }) || says(error, &words)
}

pub(super) fn is_rate_limit(error: &ChainError) -> bool {
    code(error) == Some(TOO_MANY_REQUESTS)
}

pub(super) fn is_not_found(error: &ChainError) -> bool {
    matches!(code(error), Some(NOT_FOUND | METHOD_NOT_ALLOWED))
}

/// Whether a search of blocks found nothing. It fails as a node's error at a block yet to come.
pub(super) fn located_nothing(error: &ChainError) -> bool {
    is_not_found(error) || code(error) == Some(NODE_ERROR) || says(error, &["tx not found"])
}

pub(super) fn is_invalid_request(error: &ChainError) -> bool {
    code(error) == Some(INVALID_REQUEST)
}

fn code(error: &ChainError) -> Option<u16> {
    match error {
        ChainError::Refused { code, .. } => Some(*code),
        _ => None,
    }
}

fn says(error: &ChainError, phrases: &[&str]) -> bool {
    let ChainError::Refused { message, .. } = error else {
        return false;
    };
    let message = message.to_ascii_lowercase();
    phrases.iter().any(|phrase| message.contains(phrase))
}
