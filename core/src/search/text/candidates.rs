//! Chooses the texts that are worth reading closely, by BM25F and importance alone.

use super::TextView;
use super::question::{Question, WordSet};
use crate::index::{Posting, TextIdx, TextIndex};
use crate::library::matched::Match;
use crate::search::tally::Tally;
use crate::weights::text as points;

/// So many items are read closely. Sections of books have much to say on any word, so
/// they have places of their own, and crowd none out.
const MOST_ITEMS: usize = 48;
const MOST_SECTIONS: usize = 16;

#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub text: TextIdx,
    /// The words of which it has some spelling.
    pub words: WordSet,
    pub points: f32,
}

/// What a text has of the query so far.
#[derive(Clone, Copy, Default)]
struct Sum {
    words: WordSet,
    total: f32,
    /// What the last word added. Of a word's spellings, only the best counts.
    of_last_word: f32,
}

/// Visits the texts of one bundle that have any of the words.
pub(super) fn score_each(
    index: &TextIndex,
    question: &Question,
    bundle: usize,
    mut visit: impl FnMut(Candidate),
) {
    let (records, postings) = (index.records(), index.postings());
    let mut lists: Vec<(WordSet, f32, &[Posting])> = Vec::new();
    for (number, word) in question.words.iter().enumerate() {
        for &(term, share) in &word.in_bundles[bundle] {
            lists.push((1 << number, word.part * share, postings.get(term)));
        }
    }
    let of_bm25f = points::BM25F.at(question.words.len());
    Tally::<Sum>::run(
        |tally| {
            for &mut (word, part, ref mut list) in &mut lists {
                tally.add(list, Posting::text, |sum, it| sum.add(word, part * it.weight()));
            }
        },
        |text: TextIdx, sum| {
            let points = of_bm25f * sum.total + f32::from(records[text].prior);
            visit(Candidate { text, words: sum.words, points });
        },
    );
}

impl Sum {
    /// The spellings of one word come one after another.
    #[inline]
    fn add(&mut self, word: WordSet, points: f32) {
        let before = if self.words & word == 0 { 0.0 } else { self.of_last_word };
        self.of_last_word = if points > before { points } else { before };
        self.total += self.of_last_word - before;
        self.words |= word;
    }
}

/// For each bundle, its share of the best texts, and those of the rows that the words gave.
pub(super) fn choose(
    texts: &[TextView<'_>],
    question: &Question,
    by_words: &[Match],
) -> Vec<Vec<Candidate>> {
    let mut chosen = vec![Vec::new(); texts.len()];
    let [mut items, mut sections] = [MOST_ITEMS, MOST_SECTIONS].map(Leaders::new);
    for (at, view) in texts.iter().enumerate().filter(|(_, view)| view.bundle.is_searched()) {
        let of_bundle = by_words.iter().filter(|row| row.bundle == view.bundle.bundle);
        let mut given: Vec<_> = of_bundle.filter_map(|row| view.index.text_of(row.item)).collect();
        given.sort_unstable();
        let records = view.index.records();
        let leaders = if view.bundle.index.is_guide() { &mut sections } else { &mut items };
        score_each(view.index, question, at, |candidate| {
            if leaders.wants(candidate.points)
                && given.binary_search(&candidate.text).is_err()
                && view.bundle.admits_item(records[candidate.text].item)
            {
                leaders.offer(at, candidate);
            }
        });
        let as_given = |text| Candidate { text, words: WordSet::MAX, points: 0.0 };
        chosen[at].extend(given.into_iter().map(as_given));
    }
    for (at, candidate) in [items, sections].into_iter().flat_map(Leaders::finish) {
        chosen[at].push(candidate);
    }
    chosen
}

/// The best candidates so far, each with its bundle.
struct Leaders {
    most: usize,
    kept: Vec<(usize, Candidate)>,
    floor: f32,
}

impl Leaders {
    fn new(most: usize) -> Self {
        Self { most, kept: Vec::with_capacity(2 * most), floor: f32::MIN }
    }

    #[inline]
    fn wants(&self, points: f32) -> bool {
        points >= self.floor
    }

    fn offer(&mut self, bundle: usize, candidate: Candidate) {
        self.kept.push((bundle, candidate));
        if self.kept.len() >= 2 * self.most {
            self.drop_surplus();
        }
    }

    fn drop_surplus(&mut self) {
        if self.kept.len() > self.most {
            let (_, last, _) = self.kept.select_nth_unstable_by(self.most - 1, |one, other| {
                let by_place = (one.0, one.1.text).cmp(&(other.0, other.1.text));
                other.1.points.total_cmp(&one.1.points).then(by_place)
            });
            self.floor = last.1.points;
            self.kept.truncate(self.most);
        }
    }

    fn finish(mut self) -> Vec<(usize, Candidate)> {
        self.drop_surplus();
        self.kept
    }
}
