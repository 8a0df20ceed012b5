//! What a server's refusal means for the request that met it.

use crate::ChainError;

const INVALID_REQUEST: u16 = 422;
const TOO_MANY_REQUESTS: u16 = 429;
/// The server passes on any error of a node with this status.
const NODE_ERROR: u16 = 500;
/// No node of the kind that was asked for is up.
const NO_NODE: u16 = 542;

/// Whether the same request may succeed later.
pub(super) fn may_pass(error: &ChainError) -> bool {
    match error {
        ChainError::Timeout(_) | ChainError::Connection(_) => true,
        ChainError::Refused { code, message } => match *code {
            TOO_MANY_REQUESTS => true,
            NO_NODE => false,
            NODE_ERROR => !reports_exit_code(message),
            code => (500..600).contains(&code),
        },
        _ => false,
    }
}

/// Whether a node of another kind may have the transactions that this one refused.
pub(super) fn may_lack_history(error: &ChainError) -> bool {
    matches!(code(error), Some(NODE_ERROR | NO_NODE))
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

/// The API reports a contract's own refusal as a node's error.
fn reports_exit_code(message: &str) -> bool {
    let message = message.to_ascii_lowercase();
    message.contains("exit code") || message.contains("exitcode")
}
