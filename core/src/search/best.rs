//! Keeps the best rows of a tab, one for each item, and tells the matchers what is no longer worth
//! finding.

use std::collections::hash_map::Entry;

use foldhash::HashMap;

use crate::index::Identity;
use crate::library::matched::{How, Match, Rank};
use crate::weights::foreign;

pub(super) struct Best {
    limit: usize,
    rows: Vec<Match>,
    places: HashMap<Identity, u32>,
    /// The score and rank of the last row that was kept when rows were last dropped.
    floor: Option<(i32, Rank)>,
}

impl Best {
    /// `limit` is at least 1.
    pub fn new(limit: usize) -> Self {
        Self { limit, rows: Vec::new(), places: HashMap::default(), floor: None }
    }

    /// Whether a row with this score could still be among the best.
    #[inline]
    pub fn wants(&self, score: i32) -> bool {
        self.floor.is_none_or(|(floor, _)| score >= floor)
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn top_score(&self) -> Option<i32> {
        self.rows.iter().map(|row| row.score.total()).max()
    }

    /// The best few rows, in no order.
    pub fn leading(&self, count: usize) -> Vec<Match> {
        let mut rows = self.rows.clone();
        if rows.len() > count {
            rows.select_nth_unstable_by_key(count, Match::rank);
            rows.truncate(count);
        }
        rows
    }

    pub fn rows(&self) -> &[Match] {
        &self.rows
    }

    pub fn offer(&mut self, row: Match) {
        if self.floor.is_some_and(|(_, floor)| row.rank() > floor) {
            return;
        }
        if self.rows.is_empty() {
            let expected = self.limit.saturating_mul(2).min(512);
            self.rows.reserve(expected);
            self.places.reserve(expected);
        }
        match self.places.entry(row.identity) {
            Entry::Occupied(place) => {
                let held = &mut self.rows[*place.get() as usize];
                let rustdoc_finds_it = held.near.is_none() || row.near.is_none();
                if row.rank() < held.rank() {
                    *held = row;
                }
                // A name that is surely foreign is no query of rustdoc's, however else it was read.
                let is_foreign =
                    held.how == How::Glossary && held.score.total() >= foreign::IN_SENTENCE;
                if rustdoc_finds_it && !is_foreign {
                    held.near = None;
                }
            }
            Entry::Vacant(place) => {
                place.insert(self.rows.len() as u32);
                self.rows.push(row);
                if self.rows.len() / 2 >= self.limit {
                    self.tighten();
                }
            }
        }
    }

    /// Lowers the rows that `is_held` picks to just below a score, which is that of a kept row.
    pub fn hold_below(&mut self, score: i32, is_held: impl Fn(&Match) -> bool) {
        for row in self.rows.iter_mut().filter(|row| row.score.total() >= score && is_held(row)) {
            row.score.fit -= (row.score.total() - score + 1) as i16;
        }
    }

    /// Drops the rows past the limit, which raises the floor.
    pub fn tighten(&mut self) {
        if self.drop_surplus() {
            self.places.clear();
            self.places.extend(self.rows.iter().map(|row| row.identity).zip(0..));
        }
    }

    fn drop_surplus(&mut self) -> bool {
        let has_surplus = self.rows.len() > self.limit;
        if has_surplus {
            let (_, last, _) = self.rows.select_nth_unstable_by_key(self.limit - 1, Match::rank);
            self.floor = Some((last.score.total(), last.rank()));
            self.rows.truncate(self.limit);
        }
        has_surplus
    }

    /// The rows in order, and whether they are all that there are.
    pub fn finish(mut self) -> (Vec<Match>, bool) {
        self.drop_surplus();
        self.rows.sort_unstable_by_key(Match::rank);
        (self.rows, self.floor.is_none())
    }
}
