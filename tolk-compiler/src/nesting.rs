//! The one guard against runaway recursion.

use crate::diagnostic::Diagnostic;
use crate::source::Span;

/// Counts how deep a recursion has gone.
#[derive(Clone, Debug)]
pub(crate) struct Depth {
    current: usize,
    limit: usize,
    what: &'static str,
}

impl Depth {
    /// `what` completes "… nest deeper than the limit": "types", say.
    pub(crate) const fn new(limit: usize, what: &'static str) -> Depth {
        Depth {
            current: 0,
            limit,
            what,
        }
    }
}

/// Runs `body` one level deeper in the counter that `depth` picks out of `context`, or returns
/// the error that names the limit.
pub(crate) fn nested<C, T>(
    context: &mut C,
    depth: impl Fn(&mut C) -> &mut Depth,
    span: Span,
    body: impl FnOnce(&mut C) -> T,
) -> Result<T, Diagnostic> {
    let counter = depth(context);
    if counter.current >= counter.limit {
        let Depth { what, limit, .. } = counter;
        let message = format!("{what} nest deeper than the limit of {limit}");
        return Err(Diagnostic::error(span, message));
    }
    counter.current += 1;
    let result = body(context);
    depth(context).current -= 1;
    Ok(result)
}
