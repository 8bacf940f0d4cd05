//! Where a tab is, and where Back and Forward lead. A stop holds ids and places, never a page.

use std::time::{Duration, Instant};

use ferrodex_core::ItemId;

use crate::store::Place;
use crate::window::results::SearchSpot;

/// Stops that Back can return to.
const LONGEST: usize = 200;

#[derive(Clone)]
pub struct Stop {
    pub id: ItemId,
    pub place: Place,
    /// What the search box and the list showed meanwhile.
    pub search: SearchSpot,
    pub hold: Hold,
}

/// How the user came to a stop, which decides whether it outlasts the next move in the list.
#[derive(Clone, Copy)]
pub enum Hold {
    /// It was asked for, or acted on.
    Kept,
    /// It has been the best hit of what is typed since then.
    Typed(Instant),
    /// The selection was moved to it then.
    Picked(Instant),
    /// The list has no row for the query, and the page is still that of the stop before.
    Leftover,
}

impl Stop {
    pub fn kept(id: ItemId, place: Place, search: SearchSpot) -> Self {
        Self { id, place, search, hold: Hold::Kept }
    }

    /// Whether Back should return here once the list has moved on to `next`.
    pub fn outlasts(&self, next: &SearchSpot, dwell: Duration) -> bool {
        match self.hold {
            Hold::Kept => true,
            Hold::Leftover => false,
            // Moving through a search's rows is acting on that search.
            Hold::Picked(_) if next.query != self.search.query => true,
            Hold::Typed(since) | Hold::Picked(since) => since.elapsed() >= dwell,
        }
    }
}

#[derive(Default)]
pub struct Trail {
    earlier: Vec<Stop>,
    pub current: Option<Stop>,
    later: Vec<Stop>,
}

impl Trail {
    /// Goes on to `next`, which ends the way forward.
    pub fn push(&mut self, next: Stop) {
        self.keep();
        self.earlier.extend(self.current.replace(next));
        self.earlier.drain(..self.earlier.len().saturating_sub(LONGEST));
        self.later.clear();
    }

    pub fn keep(&mut self) {
        if let Some(stop) = &mut self.current {
            stop.hold = Hold::Kept;
        }
    }

    /// Forgets the current stop, and is at the one before it.
    pub fn drop_current(&mut self) {
        self.current = self.earlier.pop();
    }

    pub fn can_go_back(&self) -> bool {
        !self.earlier.is_empty()
    }

    pub fn can_go_forward(&self) -> bool {
        !self.later.is_empty()
    }

    /// Returns the stop that it is at now, if there was one to go back to.
    pub fn back(&mut self) -> Option<&Stop> {
        let earlier = self.earlier.pop()?;
        self.keep();
        self.later.extend(self.current.replace(earlier));
        self.current.as_ref()
    }

    pub fn forward(&mut self) -> Option<&Stop> {
        self.earlier.extend(self.current.replace(self.later.pop()?));
        self.current.as_ref()
    }
}
