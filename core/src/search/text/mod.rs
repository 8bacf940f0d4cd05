//! Search in the whole text of the docs.
//!
//! 1. `question` makes words of the query, each with its spellings and its rarity.
//! 2. `candidates` adds up BM25F over the postings and keeps the best few texts.
//! 3. `evidence` reads each of those line by line, and `score` weighs what that finds together with
//!    the item's importance and its place in the search by words.
//!
//! The number of candidates is fixed, so a lower limit gives the first rows of a higher one.

mod candidates;
mod evidence;
mod phrases;
mod question;
mod score;

use foldhash::HashMap;

use self::evidence::TextReader;
use self::question::Question;
use self::score::Standing;
use super::best::Best;
use super::view::{BundleView, searched};
use super::words::{self, Wording};
use crate::base::text::prose::{Phrase, Sought};
use crate::index::{Identity, ItemIdx, LineAt, TextIdx, TextIndex};
use crate::library::matched::{How, Match, Part, Reason};
use crate::weights::text as points;

/// A bundle whose text is searched.
struct TextView<'a> {
    bundle: &'a BundleView<'a>,
    index: &'a TextIndex,
}

impl TextView<'_> {
    /// A row with this score. The importance that it shows is part of that already.
    fn row(&self, item: ItemIdx, total: i32) -> Match {
        let fit = total - i32::from(self.bundle.keys[item].importance);
        self.bundle.matched(item, fit, How::Words)
    }
}

/// The bundles to search, if all have their text. With some missing, scores would not compare.
fn text_views<'a>(views: &'a [BundleView<'a>]) -> Option<Vec<TextView<'a>>> {
    let with_text = |bundle: &'a BundleView<'a>| {
        Some(TextView { bundle, index: bundle.library.bundle(bundle.bundle).text()? })
    };
    searched(views).map(with_text).collect()
}

/// Returns what to mark in the rows' passages, or `None` if some text is not indexed yet.
pub(super) fn search<'a>(
    views: &'a [BundleView<'a>],
    prose: &str,
    phrases: &[Phrase],
    best: &mut Best,
) -> Option<Sought> {
    let texts = text_views(views)?;
    let question = Question::new(prose, &texts);
    if phrases.is_empty() {
        let by_words = words::rows(views, &question.telling_words, Wording::Phrase, None);
        offer_ranked(rank(&texts, &question, by_words), best);
    } else {
        phrases::search(&texts, &question, phrases, best);
    }
    Some(Sought { terms: question.into_terms(), phrases: phrases.to_vec() })
}

fn rank(texts: &[TextView<'_>], question: &Question, by_words: Vec<Match>) -> Vec<Match> {
    let standings: HashMap<Identity, Standing> = score::standings(&by_words).collect();
    let mut rows = Vec::new();
    for (at, chosen) in candidates::choose(texts, question, &by_words).iter().enumerate() {
        let view = &texts[at];
        let reader = TextReader::new(question, at, view.index);
        for candidate in chosen.iter().take_while(|_| view.bundle.is_searched()) {
            let record = view.index.records().get(candidate.text);
            let evidence = reader.read(candidate);
            let standing = standings.get(&view.row(record.item, 0).identity).copied();
            let total = score::of_text(question, &evidence, standing) + i32::from(record.prior);
            let row = view.row(record.item, total);
            rows.push(match evidence.telling_line() {
                Some(line) => with_line(row, candidate.text, line),
                None if evidence.is_all_in_name() => {
                    Match { near: Some(Reason::WordsInName), ..row }
                }
                None => Match { near: Some(Reason::WordsInSummary), ..row },
            });
        }
    }
    // Items without docs have no text.
    for mut row in by_words {
        if rows.iter().all(|ranked| ranked.identity != row.identity) {
            let total = score::of_undocumented(question, standings[&row.identity]);
            row.score.fit += (total - row.score.total()) as i16;
            rows.push(row);
        }
    }
    rows
}

fn with_line(row: Match, text: TextIdx, line: u32) -> Match {
    Match { part: Part::Line(LineAt { text, line }), near: Some(Reason::WordsInText), ..row }
}

/// Text matches trail off without end, so those far behind the best get no row.
fn offer_ranked(rows: Vec<Match>, best: &mut Best) {
    let top = rows.iter().map(|row| row.score.total()).max().unwrap_or(0);
    for row in rows {
        if row.score.total() >= top - points::FURTHEST_BEHIND {
            best.offer(row);
        }
    }
}
