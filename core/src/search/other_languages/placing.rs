//! Where the entries of other languages go among Rust's rows. Each keeps its order.
//!
//! | Rust's first row | Gives way to an entry |
//! | --- | --- |
//! | An item that the query names | Never |
//! | One with the query in its name or an alias, or a book's term | Whose full name is the query |
//! | A counterpart from the glossary, a heading, or an answer to a question | Or whose own name is |
//! | A name with a typo, or with those initials | Or whose name starts with the query |
//! | One that only shares words with a name | Or whose name is like it |

use crate::base::text::equal_ignoring_case;
use crate::index::Idx;
use crate::library::matched::{How, Match};
use crate::query::{Query, is_phrase};
use crate::search::best::Best;
use crate::search::view::BundleView;
use crate::weights::{name, other_language as points};

/// How surely the query means an entry.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Sureness {
    Guess,
    /// Its name has the query in it, or is a typo away.
    Like,
    Start,
    /// The query is its name, with as much of its path as was typed.
    Name,
    FullName,
}

impl Sureness {
    pub fn of(row: &Match) -> Self {
        let fit = i32::from(row.score.fit);
        match row.how {
            How::Path => Self::FullName,
            How::ExactName if fit >= points::NAMED_FIT => Self::Name,
            How::Alias if fit >= name::EXACT_ALIAS => Self::Name,
            // A path that hardly fits takes away most of the points.
            _ if fit < name::SUBSTRING / 2 => Self::Guess,
            How::ExactName | How::FoldedName | How::Prefix if fit > name::TYPO[0] => Self::Start,
            How::ExactName | How::FoldedName | How::Prefix | How::Typo | How::Substring => {
                Self::Like
            }
            _ => Self::Guess,
        }
    }
}

/// Offers the rows, which are in order, to Rust's. Returns whether one of them is now the first.
pub(super) fn place(
    rows: Vec<Match>,
    views: &[BundleView<'_>],
    query: &Query,
    best: &mut Best,
) -> bool {
    let Some(first) = best.leading(1).pop() else {
        rows.iter().for_each(|&row| best.offer(row));
        return !rows.is_empty();
    };
    if first.how == How::Signature {
        return false;
    }
    let needed = sureness_to_pass(&first, views, query);
    let passes = |row: &&Match| needed.is_some_and(|needed| Sureness::of(row) >= needed);
    let ahead = rows.iter().take(points::ROWS_AHEAD).take_while(passes).count();
    let rival = first.score.total();
    for (place, mut row) in rows.into_iter().enumerate() {
        let (own, place) = (row.score.total(), place as i32);
        let total = match ahead as i32 - place {
            lead @ 1.. => own.max(rival + lead),
            behind => (own + points::BESIDE_RUST).min(rival - 1 + behind.max(-MOST_STEPS)),
        };
        row.score.fit += (total - own) as i16;
        best.offer(row);
    }
    ahead > 0
}

/// Rows that are held below Rust's first go down a point each, but no further than this.
const MOST_STEPS: i32 = 2000;

/// `None` if no entry may go before this row.
fn sureness_to_pass(first: &Match, views: &[BundleView<'_>], query: &Query) -> Option<Sureness> {
    Some(match first.how {
        How::Lookup | How::Path | How::Impl | How::Signature => return None,
        How::ExactName if is_named(first, views, &query.text) => return None,
        How::ExactName | How::FoldedName | How::Alias => Sureness::FullName,
        How::Prefix | How::Substring | How::Term | How::Message | How::Feature => {
            Sureness::FullName
        }
        How::Glossary | How::Heading => Sureness::Name,
        How::Words if query.prose.is_some() => Sureness::Name,
        How::Typo | How::Initials => Sureness::Start,
        How::Words => Sureness::Like,
    })
}

/// `hashmap`, `vec!` and `vec push` name an item. `BEGIN` does not name `begin`, nor does
/// `std::swap`, which is no path in Rust, name `std::mem::swap`.
fn is_named(row: &Match, views: &[BundleView<'_>], text: &str) -> bool {
    if is_phrase(text) {
        return i32::from(row.score.fit) >= name::EXACT;
    }
    let own = views[row.bundle.get()].index.name(row.item);
    let text = text.trim_matches('"').trim_end_matches("()").trim_end_matches('!');
    own == text || (!text.contains(char::is_uppercase) && equal_ignoring_case(own, text))
}
