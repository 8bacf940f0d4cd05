//! Holds the words of a query against headings and messages, each taken as a whole. A word weighs
//! more the fewer of these have it.

use std::cell::LazyCell;
use std::convert::identity;

use foldhash::{HashMap, HashMapExt};

use super::Books;
use crate::base::set_bits;
use crate::base::text::guide_keys::stems;
use crate::index::{ItemFlags, ItemIdx, PhraseIdx, Run, StemIdx};
use crate::library::matched::{How, Match, Reason};
use crate::model::guide::{Sort, Wording};
use crate::query::guide::{Certainty, Message};
use crate::search::tally::Tally;
use crate::weights::guide as points;

/// A share that is 1 but for rounding.
const ALL: f32 = 0.999;

/// A bit for each word of the query.
type WordSet = u32;

/// The words of a query, and which of them each phrase has.
struct Overlap {
    weights: Vec<f32>,
    phrases: Vec<(PhraseIdx, WordSet)>,
    is_unfinished: bool,
}

impl Overlap {
    /// With `completes`, a last word that no phrase has stands for those that start with it.
    fn new(books: &Books, text: &str, completes: bool) -> Self {
        let (guide, stems) = (&books.guide, stems(text, WordSet::BITS as usize));
        let mut overlap = Self { weights: Vec::new(), phrases: Vec::new(), is_unfinished: false };
        let mut lists: Vec<(WordSet, &[PhraseIdx])> = Vec::new();
        for (at, stem) in stems.iter().enumerate() {
            let known: Run<StemIdx> = match guide.stems.find(stem) {
                Some(known) => Run::at(known, 1),
                None if completes && at > 0 && at + 1 == stems.len() => {
                    overlap.is_unfinished = true;
                    guide.stems.starting_with(stem)
                }
                None => Run::default(),
            };
            let mut count = 0;
            for phrases in known.map(|stem| guide.phrases_with.get(stem)) {
                lists.push((1 << at, phrases));
                count += phrases.len();
            }
            overlap.weights.push(points::for_rarity(guide.phrases.len(), count));
        }
        Tally::run(
            |tally| {
                for (word, list) in &mut lists {
                    tally.add(list, identity, |words: &mut WordSet, _| *words |= *word);
                }
            },
            |phrase, words| overlap.phrases.push((phrase, words)),
        );
        overlap
    }

    fn weight(&self, words: WordSet) -> f32 {
        set_bits(words.into()).map_while(|at| self.weights.get(at)).sum()
    }
}

pub(super) fn search_headings(books: &Books, text: &str, offer: &mut dyn FnMut(Match, Certainty)) {
    let (view, guide) = (books.view, &books.guide);
    let overlap = Overlap::new(books, text, true);
    let all = overlap.weight(WordSet::MAX);
    let in_any_phrase = overlap.phrases.iter().fold(0, |any, &(_, words)| any | words);
    if overlap.weight(in_any_phrase) < points::LEAST_COVER * all * ALL {
        return;
    }
    let phrases = overlap.phrases.iter().map(|&(it, words)| (guide.phrases.get(it), words));
    let of_items = LazyCell::new(|| {
        let mut of_items = HashMap::<ItemIdx, WordSet>::with_capacity(overlap.phrases.len());
        for (heading, words) in phrases.clone().filter(|it| it.0.wording() == Wording::Heading) {
            *of_items.entry(heading.item).or_default() |= words;
        }
        of_items
    });
    for (phrase, words) in phrases.clone() {
        let of_query = overlap.weight(words) / all;
        if of_query < points::LEAST_OWN_COVER || !view.admits_item(phrase.item) {
            continue;
        }
        let of_phrase = (overlap.weight(words) / phrase.weight).min(1.0);
        let is_same = of_phrase.min(of_query) > ALL && !overlap.is_unfinished;
        let has_the_rest = || {
            let around = guide.ancestors(phrase.item).filter_map(|it| of_items.get(&it));
            overlap.weight(around.fold(words, |all, &more| all | more)) >= points::LEAST_COVER * all
        };
        let (mut fit, mut certainty) = match phrase.wording() {
            Wording::LinkText if is_same => (points::LINK_TEXT as f32, Certainty::MostOfHeading),
            Wording::Heading if of_query >= points::LEAST_COVER || has_the_rest() => {
                let for_cover =
                    points::WHOLE_HEADING * of_phrase + points::WORDS_AROUND * (1.0 - of_query);
                let certainty = if is_same { Certainty::Plain } else { Certainty::MostOfHeading };
                (points::HEADING as f32 + for_cover, certainty)
            }
            _ => continue,
        };
        let is_telling = of_phrase >= points::MOST_OF_HEADING && !overlap.is_unfinished;
        if !is_telling || !may_lead(books, phrase.item, text) {
            (fit, certainty) = (fit * points::WEAK_HEADING, Certainty::Weak);
        }
        let near = (certainty != Certainty::Plain).then_some(Reason::WordsInHeading);
        offer(Match { near, ..view.matched(phrase.item, fit as i32, How::Heading) }, certainty);
    }
}

/// Stems are too coarse where the query or the entry is a name: `enumer` is no "Enums", and
/// "absolute path" not the lint `absolute_paths`.
fn may_lead(books: &Books, item: ItemIdx, text: &str) -> bool {
    let spelled = |text: &str| text.to_lowercase().replace(['_', '-'], " ");
    let title = books.view.index.name(item);
    let name = || spelled(title);
    match books.guide.sort_of(item) {
        Sort::Book | Sort::Chapter | Sort::Section if text.contains(' ') => {
            title.contains(' ') || !title.contains(['-', '_']) || name() == spelled(text)
        }
        Sort::Book | Sort::Chapter | Sort::Section => {
            name().strip_prefix(&spelled(text)).is_some_and(|rest| matches!(rest, "" | "s"))
        }
        Sort::Lint | Sort::LintGroup => text.contains(' ') && name() == spelled(text),
        _ => false,
    }
}

pub(super) fn search_messages(
    books: &Books,
    message: &Message,
    offer: &mut dyn FnMut(Match, Certainty),
) {
    let (view, guide) = (books.view, &books.guide);
    let [with_severity, with_code, plain] = points::SURE_LIKENESS;
    let sure = match message {
        Message { has_severity: true, .. } => with_severity,
        Message { is_sentence: true, .. } => with_code,
        _ => plain,
    };
    for text in &message.texts {
        let overlap = Overlap::new(books, text, false);
        let whole = overlap.weight(WordSet::MAX);
        for &(phrase, words) in overlap.phrases.iter().filter(|(_, words)| words.count_ones() > 1) {
            let phrase = guide.phrases.get(phrase);
            let key = &view.keys[phrase.item];
            // The compiler no longer prints what an obsolete error quotes.
            if key.has(ItemFlags::DEPRECATED) || !view.admits(key) {
                continue;
            }
            let shared = 2.0 * overlap.weight(words) / (whole + phrase.weight);
            let likeness = shared * points::for_wording(phrase.wording());
            let (fit, certainty) = match likeness {
                _ if likeness >= sure => (points::SURE_MESSAGE, Certainty::Sure),
                _ if likeness >= points::LEAST_LIKENESS => (points::MESSAGE, Certainty::Weak),
                _ => continue,
            };
            let mut fit = fit + (points::LIKENESS * likeness) as i32;
            if guide.sort_of(phrase.item) == Sort::Error {
                fit += points::MESSAGE_OF_ERROR;
            }
            let row = view.matched(phrase.item, fit, How::Message);
            offer(Match { near: Some(Reason::Message), ..row }, certainty);
        }
    }
}
