//! Weighs what a close reading has found. The text's prior is added to that.

use super::evidence::Evidence;
use super::question::Question;
use crate::index::Identity;
use crate::library::matched::Match;
use crate::model::TextField;
use crate::weights::text::{self as points, ByLength};

/// How an item has done in the search by words.
#[derive(Clone, Copy)]
pub(super) struct Standing {
    /// 1 for the first row, and less for each later one.
    place: f32,
    score: f32,
}

/// The rows are in order.
pub(super) fn standings(rows: &[Match]) -> impl Iterator<Item = (Identity, Standing)> {
    rows.iter().enumerate().map(|(place, row)| {
        let standing =
            Standing { place: points::for_place(place), score: row.score.total() as f32 };
        (row.identity, standing)
    })
}

pub(super) fn of_text(question: &Question, evidence: &Evidence, standing: Option<Standing>) -> i32 {
    let weights = points::for_fields(&evidence.lengths);
    let bm25f = question.cover(|word| {
        let counts = evidence.counts[word].iter().zip(weights);
        points::saturated(counts.map(|(count, weight)| count * weight).sum())
    });
    let share_of = |field: TextField| {
        (evidence.matched[field as usize] / evidence.lengths[field as usize].max(1) as f32).min(1.0)
    };
    let Standing { place, score } = standing.unwrap_or(Standing { place: 0.0, score: 0.0 });
    sum(
        question,
        &[
            (points::BM25F, bm25f),
            (points::NAME_COVERED, share_of(TextField::Name)),
            (points::IN_ORDER, question.share_of_pairs(evidence.in_order)),
            (points::WHOLE_HEADING, f32::from(evidence.is_heading)),
            (points::PLACE_BY_WORDS, place),
            (points::SCORE_BY_WORDS, score),
        ],
    )
}

/// An item without docs has no text, so the search by words says all.
pub(super) fn of_undocumented(question: &Question, Standing { place, score }: Standing) -> i32 {
    sum(question, &[(points::PLACE_BY_WORDS, place), (points::UNDOCUMENTED_BY_WORDS, score)])
}

fn sum(question: &Question, terms: &[(ByLength, f32)]) -> i32 {
    let words = question.words.len();
    terms.iter().map(|(weight, value)| weight.at(words) * value).sum::<f32>() as i32
}
