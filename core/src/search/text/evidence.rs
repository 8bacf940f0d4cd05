//! Reads one text closely: which fields have each word, and which line has the most of them.

use super::candidates::Candidate;
use super::question::{Question, WordSet};
use crate::base::limits::QUESTION_WORDS;
use crate::base::set_bits;
use crate::index::{Tag, TextIndex};
use crate::model::TextField;
use crate::weights::text as points;

/// Two words are neighbours with at most one term between them.
const NEIGHBOURHOOD: u32 = 2;

type PerField<T> = [T; TextField::COUNT];

#[derive(Default)]
pub(super) struct Evidence {
    /// For each word, how often each field has it. Other spellings count for less than one.
    pub counts: [PerField<f32>; QUESTION_WORDS],
    /// The number of terms in each field, and of those that are the query's.
    pub lengths: PerField<u32>,
    pub matched: PerField<f32>,
    /// The words that somewhere follow the word before them, as they do in the query.
    pub in_order: WordSet,
    /// Whether some heading is the query: its own words, several of them, and no others.
    pub is_heading: bool,
    best_line: Line,
    /// The words that each field has.
    words: PerField<WordSet>,
}

/// What one of the lines that can be shown has of the query.
#[derive(Clone, Copy, Default)]
struct Line {
    number: u32,
    words: WordSet,
    points: f32,
}

impl Evidence {
    /// The best line, if it has a word that the item's path and summary lack.
    pub fn telling_line(&self) -> Option<u32> {
        use TextField::*;
        let in_sight = self.words_in(&[Name, Alias, Owner, Scope, Summary]);
        (self.best_line.words & !in_sight != 0).then_some(self.best_line.number)
    }

    pub fn is_all_in_name(&self) -> bool {
        use TextField::*;
        self.words_in(&[Summary]) & !self.words_in(&[Name, Alias]) == 0
    }

    fn words_in(&self, fields: &[TextField]) -> WordSet {
        fields.iter().fold(0, |all, &field| all | self.words[field as usize])
    }
}

/// Reads the texts of one bundle for one question.
pub(super) struct TextReader<'a> {
    question: &'a Question,
    index: &'a TextIndex,
    /// Each tag that spells a word, with that word's number and the spelling's share. Sorted.
    spellings: Vec<(usize, usize, f32)>,
    /// A bit for each tag that is among those, or starts a line.
    notable: Box<[u64; Tag::COUNT / 64]>,
}

/// The line that is being read.
#[derive(Default)]
struct OpenLine {
    words: WordSet,
    in_order: WordSet,
    /// These hold only for its `words`.
    shares: [f32; QUESTION_WORDS],
    last_places: [u32; QUESTION_WORDS],
}

impl<'a> TextReader<'a> {
    pub fn new(question: &'a Question, bundle: usize, index: &'a TextIndex) -> Self {
        let mut spellings = Vec::new();
        for (number, word) in question.words.iter().enumerate() {
            for &(term, share) in &word.in_bundles[bundle] {
                spellings.push((index.term_records()[term].tag.number(), number, share));
            }
        }
        spellings.sort_by_key(|&(tag, ..)| tag);
        let mut notable = Box::new([0; Tag::COUNT / 64]);
        for tag in (0..TextField::COUNT).chain(spellings.iter().map(|&(tag, ..)| tag)) {
            notable[tag / 64] |= 1 << (tag % 64);
        }
        Self { question, index, spellings, notable }
    }

    pub fn read(&self, candidate: &Candidate) -> Evidence {
        let mut evidence = Evidence::default();
        let mut line = OpenLine::default();
        let (mut field, mut start, mut number) = (TextField::Name, 0, 0);
        let tags = self.index.tags(candidate.text);
        for place in self.notable_places(tags) {
            let (tag, place) = (tags[place], place as u32);
            if let Some(next) = tag.line() {
                self.close(&mut line, (field, number), place - start, &mut evidence);
                number += u32::from(field.is_shown());
                (field, start) = (next, place + 1);
                continue;
            }
            let mut best_share = 0.0_f32;
            let first = self.spellings.partition_point(|&(own, ..)| own < tag.number());
            let meanings = self.spellings[first..].iter().take_while(|it| it.0 == tag.number());
            for &(_, word, share) in meanings.filter(|it| candidate.words >> it.1 & 1 == 1) {
                line.note(word, share, place);
                evidence.counts[word][field as usize] += share;
                best_share = best_share.max(share);
            }
            evidence.matched[field as usize] += best_share;
        }
        self.close(&mut line, (field, number), tags.len() as u32 - start, &mut evidence);
        evidence
    }

    /// Runs of tags are tested without a branch, since no processor can guess which are notable.
    #[inline]
    fn notable_places(&self, tags: &[Tag]) -> impl Iterator<Item = usize> {
        tags.chunks(64).enumerate().flat_map(|(run, tags)| {
            let bit = |tag: &Tag| self.notable[tag.number() / 64] >> (tag.number() % 64) & 1;
            let bits = tags.iter().rev().fold(0, |bits, tag| bits << 1 | bit(tag));
            set_bits(bits).map(move |at| run * 64 + at)
        })
    }

    #[inline]
    fn close(
        &self,
        line: &mut OpenLine,
        (field, number): (TextField, u32),
        length: u32,
        evidence: &mut Evidence,
    ) {
        evidence.lengths[field as usize] += length;
        if line.words == 0 {
            return;
        }
        let (words, in_order) = (line.words, line.in_order);
        (line.words, line.in_order) = (0, 0);
        evidence.words[field as usize] |= words;
        evidence.in_order |= in_order;
        if !field.is_shown() {
            return;
        }
        let asked = self.question.words.len();
        evidence.is_heading |= field == TextField::Heading
            && asked > 1
            && [length, words.count_ones()] == [asked as u32; 2]
            && line.shares[..asked].iter().all(|&share| share >= points::JOINED);
        let trust = points::for_line(field);
        let cover = trust * self.question.cover(|at| (words >> at & 1) as f32 * line.shares[at]);
        let order = trust * self.question.share_of_pairs(in_order);
        let points = cover + points::ORDER_IN_CHOICE_OF_LINE * order;
        if points > evidence.best_line.points {
            evidence.best_line = Line { number, words, points };
        }
    }
}

impl OpenLine {
    #[inline]
    fn note(&mut self, word: usize, share: f32, place: u32) {
        let has = |word: usize| self.words >> word & 1 == 1;
        if word > 0 && has(word - 1) && place - self.last_places[word - 1] <= NEIGHBOURHOOD {
            self.in_order |= 1 << word;
        }
        self.shares[word] = if has(word) { self.shares[word].max(share) } else { share };
        self.last_places[word] = place;
        self.words |= 1 << word;
    }
}

impl Question {
    /// The part of the query that is covered, given how much of each word is.
    #[inline]
    pub fn cover(&self, share_of: impl Fn(usize) -> f32) -> f32 {
        self.words.iter().enumerate().map(|(at, word)| word.part * share_of(at)).sum()
    }

    /// The part of its pairs of neighbours that end in one of these words.
    pub fn share_of_pairs(&self, ends: WordSet) -> f32 {
        ends.count_ones() as f32 / self.words.len().saturating_sub(1).max(1) as f32
    }
}
