//! Gives the stages a stack that fits their input, and turns a panic into a diagnostic.

use std::any::Any;
use std::thread;

use crate::diagnostic::{Diagnostic, Diagnostics, Reported};
use crate::source::Span;

/// Enough for the deepest nesting that the limits allow. Untouched stack costs no memory.
const BASE_STACK: usize = 64 << 20;
/// Stages recurse along flat chains of operators, calls and constants, with a debug build's frames.
const STACK_PER_TOKEN: usize = 16 << 10;
/// More than most contracts need.
const FIRST_HEAP: usize = 4 << 20;
const LARGEST_STACK: usize = 1 << if usize::BITS > 32 { 32 } else { 30 };

/// Runs `work` on a thread of its own, with stack for a source of so many tokens.
pub(super) fn isolated<T: Send>(
    tokens: usize,
    diagnostics: &mut Diagnostics,
    work: impl FnOnce(&mut Diagnostics) -> Result<T, Reported> + Send,
) -> Result<T, Reported> {
    let wanted = tokens.saturating_mul(STACK_PER_TOKEN);
    let mut stack = BASE_STACK + wanted.min(LARGEST_STACK - BASE_STACK);
    // Where the address space is capped, the heap keeps at least as much of it as the stack takes.
    while stack > BASE_STACK && !can_reserve(2 * stack) {
        stack /= 2;
    }
    let mut work = Some(work);
    loop {
        let outcome = thread::scope(|scope| {
            let builder = thread::Builder::new().name("tolk".into()).stack_size(stack);
            let job = || {
                widen_heap();
                work.take().map_or(Err(Reported), |work| work(diagnostics))
            };
            builder.spawn_scoped(scope, job).map(|thread| thread.join())
        });
        match outcome {
            Ok(Ok(result)) => return result,
            Ok(Err(panic)) => return Err(diagnostics.push(fault(&*panic))),
            Err(_) if stack > BASE_STACK => stack /= 2,
            Err(error) => {
                let message = format!("cannot start the compiler's thread: {error}");
                return Err(diagnostics.error(Span::ENTRY, message));
            }
        }
    }
}

/// glibc grows a thread's heap by one page for each system call. Once it has freed a large block,
/// it serves the next one from that heap, which so grows in one step. No page is touched.
fn widen_heap() {
    for _ in 0..2 {
        can_reserve(FIRST_HEAP);
    }
}

fn can_reserve(bytes: usize) -> bool {
    let mut probe = Vec::<u8>::new();
    std::hint::black_box(&mut probe)
        .try_reserve_exact(bytes)
        .is_ok()
}

fn fault(panic: &(dyn Any + Send)) -> Diagnostic {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let text = text.or_else(|| panic.downcast_ref::<&str>().copied());
    let message = format!("internal compiler fault: {}", text.unwrap_or("no message"));
    Diagnostic::error(Span::ENTRY, message)
        .help("this is a bug in tolk-rs, not in the contract: please report it, with the source")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_error() {
        let mut diagnostics = Diagnostics::default();
        let outcome = isolated::<()>(0, &mut diagnostics, |_| panic!("lost a value"));
        assert_eq!(outcome, Err(Reported));
        let message = &diagnostics.into_vec()[0].message;
        assert_eq!(message, "internal compiler fault: lost a value");
    }
}
