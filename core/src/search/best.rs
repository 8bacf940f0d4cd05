//! Keeps the best rows of a tab, one for each item, and tells the matchers what is no longer worth
//! finding.

use std::collections::hash_map::Entry;

use foldhash::HashMap;

use crate::row::Row;

pub(super) struct Best {
    limit: usize,
    rows: Vec<Row>,
    places: HashMap<u64, u32>,
    /// The last row that was kept when rows were last dropped.
    floor: Option<(i32, i64)>,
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

    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    pub fn offer(&mut self, row: Row) {
        if self.floor.is_some_and(|(_, floor)| row.rank() < floor) {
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
                *held = if row.rank() > held.rank() { row } else { *held };
                held.near = held.near.filter(|_| !rustdoc_finds_it);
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
            let (_, last, _) =
                self.rows.select_nth_unstable_by_key(self.limit - 1, |row| -row.rank());
            self.floor = Some((last.score.total(), last.rank()));
            self.rows.truncate(self.limit);
        }
        has_surplus
    }

    /// The rows in order, and whether they are all that there are.
    pub fn finish(mut self) -> (Vec<Row>, bool) {
        self.drop_surplus();
        self.rows.sort_unstable_by_key(|row| -row.rank());
        (self.rows, self.floor.is_none())
    }
}
