//! Search in books: by the terms that they define, by their headings, and by the compiler's
//! messages that they quote.
//!
//! It runs once the items are ranked, since the best of those decides where its rows go. Each row
//! has a [`Certainty`], and `rival` says which certainties that item gives way to. A few rows then
//! go ahead of all others, and the rest stay behind the item.

mod phrases;
mod rival;
mod terms;

use self::rival::Rival;
use super::best::Best;
use super::view::{BundleView, searched};
use crate::index::{GuideView, Idx};
use crate::library::matched::{How, Match};
use crate::query::guide::Certainty;
use crate::query::{self, Query};
use crate::weights::{guide as points, name};

/// Returns whether a row of its own is now the first.
pub(super) fn search(views: &[BundleView<'_>], query: &Query, best: &mut Best) -> bool {
    let books = searched(views).filter_map(|view| Some(Books { view, guide: view.index.guide()? }));
    let books: Vec<Books> = books.collect();
    if books.is_empty() || query.address.is_some() && best.len() > 0 {
        return false;
    }
    if query.text.is_empty() && !query.crates.is_empty() {
        books.iter().for_each(|books| books.list_chapters(best));
        return false;
    }
    let asked = query::guide::parse(&query.text);
    let rival = Rival::among(views, best, asked.heading.as_deref());
    let is_named = rival.as_ref().is_some_and(Rival::is_named);
    // No heading or bare word answers a signature or a pattern.
    let needs_certainty = query.text.contains("->") || query.name_pattern.is_some();
    // The `$` of `Read$` is no question about macros.
    let is_fitted_pattern = query.name_pattern.is_some() && best.len() > 0;
    let most = if searched(views).count() == books.len() { usize::MAX } else { points::MOST_ROWS };
    let (mut ahead, mut behind) = (Best::new(most), Best::new(most));
    let mut offer = |row: Match, certainty: Certainty| {
        if needs_certainty && certainty >= Certainty::Plain {
            return;
        }
        let gives_way =
            is_fitted_pattern || rival.as_ref().is_some_and(|rival| rival.goes_before(certainty));
        if gives_way || certainty == Certainty::Weak { &mut behind } else { &mut ahead }.offer(row);
    };
    for books in &books {
        terms::search(books, &asked.lookups, &mut offer);
        if let Some(start) = asked.unfinished.as_ref().filter(|_| !is_named) {
            terms::search_similar(books, start, &mut offer);
        }
        if let Some(words) = &asked.heading {
            phrases::search_headings(books, words, &mut offer);
        }
        if let Some(message) = &asked.message {
            phrases::search_messages(books, message, &mut offer);
        }
    }
    place(ahead.finish().0, behind.finish().0, rival.as_ref(), views, best)
}

/// Both lists are in order, and keep it.
fn place(
    mut ahead: Vec<Match>,
    behind: Vec<Match>,
    rival: Option<&Rival>,
    views: &[BundleView<'_>],
    best: &mut Best,
) -> bool {
    if let Some(rival) = rival.filter(|rival| rival.has_all_words()) {
        best.hold_below(rival.score, |row| is_of_book(views, row));
    }
    let mut rest = ahead.split_off(ahead.len().min(points::ROWS_AHEAD));
    rest.extend(behind);
    let mut ceiling = rival.map_or(i32::MAX, Rival::ceiling);
    if let Some(last) = ahead.last() {
        ceiling = ceiling.min(last.score.total() - 1);
    }
    if rival.is_some_and(Rival::is_named) {
        rest.truncate(points::ROWS_BESIDE_ITEM);
    }

    let mut floor = best.top_score().unwrap_or(i32::MIN);
    let leads = !ahead.is_empty();
    for row in ahead.into_iter().rev() {
        floor = row.score.total().max(floor.saturating_add(1));
        best.offer(with_total(row, floor));
    }
    for row in rest {
        ceiling = row.score.total().min(ceiling);
        best.offer(with_total(row, ceiling));
        ceiling -= 1;
    }
    leads
}

fn with_total(mut row: Match, total: i32) -> Match {
    row.score.fit += (total - row.score.total()) as i16;
    row
}

fn is_of_book(views: &[BundleView<'_>], row: &Match) -> bool {
    views[row.bundle.get()].index.is_guide()
}

/// One bundle of books.
struct Books<'a> {
    view: &'a BundleView<'a>,
    guide: GuideView<'a>,
}

impl Books<'_> {
    /// Each book, and then the chapters of the first level, in order.
    fn list_chapters(&self, best: &mut Best) {
        let (view, index) = (self.view, self.view.index);
        let chapters = index.outermost_entries().flat_map(|book| index.children(book));
        let listed = index.outermost_entries().chain(chapters);
        for (item, turn) in listed.filter(|&item| view.admits(&view.keys[item])).zip(0..) {
            let total = (name::LISTING - turn).max(0);
            best.offer(with_total(view.matched(item, 0, How::Lookup), total));
        }
    }
}
