//! A page's docs or its source as rows: what is folded and filtered, where the view is, and the
//! ways to get somewhere in it.

use ferrodex_core::preview::Span;
use percent_encoding::percent_decode_str;

use super::column::{Column, Motion};
use super::content::{Content, Owner, Part, Piece, Row};
use super::filter::Filter;
use super::find::Needle;
use super::rows::{self, Count, Folds, Hidden};
use super::stops::Stop;
use super::{draw, outline};
use crate::store::Place;

pub struct Sheet {
    pub content: Content,
    pub column: Column,
    pub counts: Vec<Count>,
    pub outline: Vec<outline::Entry>,
    /// Where the keyboard is.
    pub stop: Option<Stop>,
    /// As they are shown, which differs from `chosen_folds` while a match lies in something folded.
    pub folds: Folds,
    chosen_folds: Folds,
    pub hidden: Hidden,
    /// With the place to return to when it is cleared.
    filter: Option<(Filter, Option<(Row, f32)>)>,
}

impl Sheet {
    pub fn new(content: Content) -> Self {
        let mut sheet = Self {
            content,
            column: Column::default(),
            counts: Vec::new(),
            outline: Vec::new(),
            stop: None,
            folds: Folds::default(),
            chosen_folds: Folds::default(),
            hidden: Hidden::default(),
            filter: None,
        };
        sheet.list_rows();
        sheet
    }

    fn list_rows(&mut self) {
        let filter = self.filter.as_ref().map(|(filter, _)| filter);
        let list = rows::of(&self.content, &self.folds, self.hidden, filter);
        self.outline = outline::entries(&self.content, &list);
        self.column.set_rows(list.rows, |row| draw::guess_height(&self.content, row));
        self.counts = list.counts;
        self.stop.take_if(|stop| self.column.position(stop.row).is_none());
    }

    pub fn set_hidden(&mut self, hidden: Hidden) {
        self.hidden = hidden;
        self.list_rows();
    }

    pub fn is_filtered(&self) -> bool {
        self.filter.is_some()
    }

    pub fn set_filter(&mut self, filter: Option<Filter>) {
        if self.filter.as_ref().map(|(old, _)| old) == filter.as_ref() {
            return;
        }
        let before = self.filter.take().map_or(self.column.place(), |(_, place)| place);
        self.filter = filter.map(|filter| (filter, before));
        self.list_rows();
        let (row, above) =
            before.filter(|_| !self.is_filtered()).unwrap_or((Owner::ITEM.head(), 0.0));
        self.column.go_to(row, above);
    }

    pub fn is_open(&self, row: Row) -> bool {
        self.content.docs().is_some_and(|docs| self.folds.is_open(docs, row))
    }

    pub fn set_open(&mut self, rows: &[Row], open: bool) {
        let Some(docs) = self.content.docs() else { return };
        for &row in rows {
            self.folds.set(docs, row, open);
        }
        self.keep_folds();
        self.list_rows();
    }

    /// Unfolds the docs of all members that are listed, or folds them if most are unfolded.
    pub fn flip_members(&mut self) {
        let mut members = self.column.rows().to_vec();
        members.retain(|row| row.owner.member.is_some() && row.part == Part::Head);
        let open = members.iter().filter(|&&row| self.is_open(row)).count();
        self.set_open(&members, 2 * open <= members.len());
    }

    /// Unfolds what hides `row`, until the next call or [`Self::keep_folds`].
    pub fn peek_at(&mut self, row: Option<Row>) {
        if let Some(docs) = self.content.docs() {
            self.folds = self.chosen_folds.clone();
            if let Some(row) = row {
                self.folds.uncover(docs, row);
            }
            self.list_rows();
        }
        if let Some(row) = row {
            self.column.scroll(Motion::Reveal(row));
        }
    }

    pub fn keep_folds(&mut self) {
        self.chosen_folds = self.folds.clone();
    }

    /// Returns false if no row has that anchor, or the settings hide it.
    pub fn scroll_to(&mut self, anchor: &str) -> bool {
        let (Some(row), Some(docs)) = (self.row_with_anchor(anchor), self.content.docs()) else {
            return false;
        };
        self.folds.uncover(docs, row);
        self.set_open(&[row], true);
        if self.column.position(row).is_none() {
            return false;
        }
        self.column.go_to(row, 0.0);
        true
    }

    fn row_with_anchor(&self, anchor: &str) -> Option<Row> {
        let docs = self.content.docs().filter(|_| !anchor.is_empty())?;
        let has = |row: &Row, wanted: &str| {
            let own = self.content.piece(*row).anchor();
            own == wanted
                || own.contains('%') && percent_decode_str(own).decode_utf8_lossy() == wanted
        };
        let heads: Vec<Row> = docs.owners().into_iter().map(Owner::head).collect();
        // `impl-From/method.from` is that member in that impl, where its id may end in a number.
        if let Some((impl_id, member_id)) = anchor.rsplit_once('/') {
            let start = heads.iter().position(|row| has(row, impl_id))?;
            let mut members =
                heads[start + 1..].iter().take_while(|row| row.owner.member.is_some());
            let is_it = |row: &&Row| {
                self.content.piece(**row).anchor().split('-').next() == Some(member_id)
            };
            return members.find(is_it).copied();
        }
        let own_blocks =
            (0..docs.document.blocks.len()).map(|at| Owner::ITEM.row(Part::Block(at, 0)));
        let unfolded = self.column.rows().iter().copied();
        own_blocks.chain(heads).chain(unfolded).find(|row| has(row, anchor))
    }

    /// Goes to the block of the item's docs that has most of the words of `passage`.
    pub fn scroll_to_passage(&mut self, passage: &str) {
        let words = Needle::words(passage.split(|letter: char| !letter.is_alphanumeric()));
        let shared = |row: Row| words.terms_in(&self.content.piece(row).texts().join(" "));
        let own = self.column.rows().iter().filter(|row| row.owner == Owner::ITEM);
        if let Some(&row) = own.rev().max_by_key(|&&row| shared(row)) {
            self.column.scroll(Motion::Reveal(row));
        }
    }

    /// To the next or the previous entry of the outline.
    pub fn step_section(&mut self, forwards: bool) {
        let Some((top, above)) = self.column.place() else { return };
        let mut rows = self.outline.iter().map(|entry| entry.row);
        let next = match forwards {
            true => rows.find(|&row| row > top),
            false => rows
                .rfind(|&row| row < top || row == top && above > 0.0)
                .or(Some(Owner::ITEM.head())),
        };
        if let Some(row) = next {
            self.column.go_to(row, 0.0);
        }
    }

    /// The example that has the keyboard, or else the first in sight, or else the nearest.
    pub fn example(&self) -> Option<&[Span]> {
        let code_in = |row: &Row| match self.content.piece(*row) {
            piece @ Piece::Block(..) => piece.code(),
            _ => None,
        };
        let top = self.column.place().and_then(|(row, _)| self.column.position(row))?;
        let (before, from_top) = self.column.rows().split_at(top);
        let at_stop = self.stop.iter().map(|stop| &stop.row);
        let at_stop = at_stop.filter(|row| self.column.rows_in_sight().contains(row));
        at_stop.chain(from_top).chain(before.iter().rev()).find_map(code_in)
    }

    pub fn place(&self) -> Place {
        let anchor_of = |row: &Row| self.content.piece(*row).anchor();
        let mut place = Place::default();
        if let Some(docs) = self.content.docs() {
            let opened = self.chosen_folds.opened(docs).map(|row| anchor_of(&row).to_owned());
            place.unfolded = opened.filter(|anchor| !anchor.is_empty()).collect();
            place.unfolded.sort();
        }
        let Some((top, above)) = self.column.place() else { return place };
        let rows = &self.column.rows()[..=self.column.position(top).unwrap_or(0)];
        let anchored = rows.iter().rposition(|row| !anchor_of(row).is_empty());
        place.anchor = anchored.map_or("", |at| anchor_of(&rows[at])).to_owned();
        place.rows = (rows.len() - 1 - anchored.unwrap_or(0)) as u32;
        place.points = above as u32;
        place
    }

    pub fn go_to(&mut self, place: &Place) {
        if let Some(docs) = self.content.docs() {
            let mut heads: Vec<Row> = docs.owners().into_iter().map(Owner::head).collect();
            let unfolded: std::collections::HashSet<&str> =
                place.unfolded.iter().map(String::as_str).collect();
            heads.retain(|&row| unfolded.contains(self.content.piece(row).anchor()));
            self.set_open(&heads, true);
        }
        let anchored =
            self.row_with_anchor(&place.anchor).and_then(|row| self.column.position(row));
        // Where the heading is gone, the distance from it means nothing.
        let (at, above) = match anchored.or(place.anchor.is_empty().then_some(0)) {
            Some(at) => (at.saturating_add(place.rows as usize), place.points as f32),
            None => (0, 0.0),
        };
        if let Some(&row) = self.column.rows().get(at).or(self.column.rows().last()) {
            self.column.go_to(row, above);
        }
    }
}
