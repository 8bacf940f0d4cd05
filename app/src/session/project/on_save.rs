//! When a project that is rebuilt on save is due for a build.

use std::time::SystemTime;

/// A build script that writes among the sources would otherwise keep the builds going for ever.
const MOST_FOLLOW_UPS: u8 = 3;

#[derive(Default)]
pub(super) struct RebuildClock {
    /// The last change that was known when a build began.
    attempted: Option<SystemTime>,
    last_end: Option<SystemTime>,
    /// Builds in a row for changes that were made while the one before ran.
    follow_ups: u8,
}

#[derive(Clone, Copy)]
pub(super) struct Changes {
    pub stale_since: Option<SystemTime>,
    pub last_edit: Option<SystemTime>,
}

impl Changes {
    fn latest(self) -> Option<SystemTime> {
        self.stale_since.max(self.last_edit)
    }
}

impl RebuildClock {
    /// A file that was saved during a build may be older than the docs, and yet not be in them.
    pub fn is_due(&self, changes: Changes) -> bool {
        let has_news = changes.stale_since > self.attempted
            || (changes.last_edit > self.attempted && changes.last_edit < self.last_end);
        has_news && (self.follow_ups < MOST_FOLLOW_UPS || changes.latest() > self.last_end)
    }

    pub fn note_start(&mut self, changes: Changes, now: SystemTime) {
        let is_follow_up = changes.latest() > self.attempted && changes.latest() < self.last_end;
        self.follow_ups = if is_follow_up { self.follow_ups.saturating_add(1) } else { 0 };
        self.attempted = changes.latest().max(Some(now));
    }

    pub fn note_end(&mut self, now: SystemTime) {
        self.last_end = Some(now);
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;

    fn at(second: u64) -> SystemTime {
        SystemTime::UNIX_EPOCH + Duration::from_secs(second)
    }

    fn stale(second: u64) -> Changes {
        Changes { stale_since: Some(at(second)), last_edit: Some(at(second)) }
    }

    fn fresh(second: u64) -> Changes {
        Changes { stale_since: None, ..stale(second) }
    }

    #[test]
    fn each_save_is_built_once_even_if_the_build_fails_or_was_running() {
        let mut clock = RebuildClock::default();
        assert!(!clock.is_due(fresh(1)) && clock.is_due(stale(1)));
        clock.note_start(stale(1), at(2));
        clock.note_end(at(5));
        assert!(!clock.is_due(stale(1)) && !clock.is_due(fresh(1)));
        assert!(clock.is_due(fresh(3)) && clock.is_due(stale(6)));
    }

    #[test]
    fn builds_that_change_the_sources_come_to_an_end() {
        let (mut clock, mut changes, mut builds) = (RebuildClock::default(), stale(0), 0);
        while clock.is_due(changes) {
            builds += 1;
            assert!(builds <= 1 + u64::from(MOST_FOLLOW_UPS));
            clock.note_start(changes, at(10 * builds));
            changes = stale(10 * builds + 1);
            clock.note_end(at(10 * builds + 2));
        }
        assert!(clock.is_due(stale(1000)));
    }
}
