//! Lists every item whose docs have all the quoted phrases, word for word.

use super::question::Question;
use super::{TextView, candidates, with_line};
use crate::base::text::prose::{Phrase, Terms};
use crate::index::{Idx, Posting, TextIdx, TextIndex};
use crate::search::best::Best;
use crate::weights::text as points;

pub(super) fn search(
    texts: &[TextView<'_>],
    question: &Question,
    phrases: &[Phrase],
    best: &mut Best,
) {
    let words = phrases.iter().flat_map(Phrase::words);
    let terms: Vec<String> = words.flat_map(|word| Terms::of(word).parts).collect();
    for (at, view) in texts.iter().enumerate() {
        let records = view.index.records();
        let mut totals: Vec<f32> = records.numbered().map(|(_, it)| it.prior.into()).collect();
        candidates::score_each(view.index, question, at, |it| totals[it.text.get()] = it.points);
        let mut possible = with_all(&terms, view.index);
        // The best come first, so that the rest need not be read once the tab is full.
        possible.sort_by(|one, other| totals[other.get()].total_cmp(&totals[one.get()]));
        for text in possible.into_iter().take_while(|_| view.bundle.is_searched()) {
            let record = &records[text];
            let row = view.row(record.item, points::PHRASE + totals[text.get()] as i32);
            if best.wants(row.score.total())
                && view.bundle.admits_item(record.item)
                && let Some(line) = line_of_first(phrases, view.index.lines(text))
            {
                best.offer(with_line(row, text, line));
            }
        }
    }
}

/// The texts that have all these terms.
fn with_all(terms: &[String], index: &TextIndex) -> Vec<TextIdx> {
    let postings_of = |term: &String| Some(index.postings().get(index.terms().find(term)?));
    let Some(mut lists) = terms.iter().map(postings_of).collect::<Option<Vec<&[Posting]>>>() else {
        return Vec::new();
    };
    lists.sort_by_key(|list| list.len());
    let Some((shortest, others)) = lists.split_first() else {
        return index.records().positions().collect();
    };
    let is_in_others = |text: &TextIdx| {
        others.iter().all(|list| list.binary_search_by_key(text, |it| it.text()).is_ok())
    };
    shortest.iter().map(|posting| posting.text()).filter(is_in_others).collect()
}

/// The line with the first phrase, if the docs have them all.
fn line_of_first(phrases: &[Phrase], lines: &str) -> Option<u32> {
    let (first, others) = phrases.split_first()?;
    let start = first.find_in(lines)?.start;
    let has_others = others.iter().all(|phrase| phrase.find_in(lines).is_some());
    has_others.then(|| memchr::memchr_iter(b'\n', &lines.as_bytes()[..start]).count() as u32)
}
