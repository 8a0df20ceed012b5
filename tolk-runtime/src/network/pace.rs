//! When the next request may start.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use tokio::time::Instant;

/// Shared by a client's clones.
#[derive(Default)]
pub(super) struct Pace {
    /// Requests wait here in the order that they came. One that is dropped uses up no turn.
    queue: tokio::sync::Mutex<()>,
    schedule: Mutex<Schedule>,
}

#[derive(Default)]
struct Schedule {
    interval: Duration,
    next: Option<Instant>,
}

impl Pace {
    pub(super) fn set_interval(&self, interval: Duration) {
        self.schedule().interval = interval;
    }

    /// Lets no request start for so long.
    pub(super) fn hold(&self, pause: Duration) {
        self.schedule().hold(pause);
    }

    pub(super) async fn wait_for_turn(&self) {
        let _first_in_line = self.queue.lock().await;
        while let Some(next) = self.take_turn() {
            tokio::time::sleep_until(next).await;
        }
    }

    /// Takes the turn if it has come, and otherwise gives its time.
    fn take_turn(&self) -> Option<Instant> {
        let mut schedule = self.schedule();
        let later = schedule.next.filter(|next| *next > Instant::now());
        if later.is_none() {
            let interval = schedule.interval;
            schedule.hold(interval);
        }
        later
    }

    fn schedule(&self) -> MutexGuard<'_, Schedule> {
        self.schedule.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Schedule {
    fn hold(&mut self, pause: Duration) {
        self.next = self.next.max(Some(Instant::now() + pause));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const HOUR: Duration = Duration::from_secs(3_600);

    #[test]
    fn only_a_turn_that_is_taken_or_a_longer_hold_moves_the_next() {
        let pace = Pace::default();
        assert_eq!([pace.take_turn(), pace.take_turn()], [None, None]);
        pace.set_interval(HOUR);
        assert_eq!(pace.take_turn(), None);
        let next = pace.take_turn().unwrap();
        pace.hold(HOUR / 2);
        assert_eq!(pace.take_turn(), Some(next));
        pace.hold(2 * HOUR);
        assert!(pace.take_turn().unwrap() >= next + HOUR);
    }
}
