//! The best item of an API, and whether it answers the query better than a book does.

use super::is_of_book;
use crate::base::text::guide_keys::stems;
use crate::base::text::words::is_filler;
use crate::index::{Idx, Index, ItemFlags, ItemIdx};
use crate::library::matched::{How, Match};
use crate::model::{Category, Kind};
use crate::query::guide::Certainty;
use crate::search::best::Best;
use crate::search::view::BundleView;
use crate::weights::{foreign, guide as points};

/// No summary or path is longer.
const MOST_WORDS: usize = 100;
/// `arg` abbreviates `argument`, but `is` does not `isolate`.
const SHORTEST_ABBREVIATION: usize = 3;

pub(super) struct Rival {
    pub score: i32,
    /// That of the last of the items that a glance takes in.
    last_in_sight: i32,
    kind: Kind,
    how: How,
    fit: Fit,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Fit {
    Loose,
    /// Its name, path and summary have all words of the query.
    AllWords,
    /// The query is its name, or has all words of that and none that it lacks.
    Named,
}

impl Rival {
    /// `words` are those of the query, if it may be a heading.
    pub fn among(views: &[BundleView<'_>], best: &Best, words: Option<&str>) -> Option<Rival> {
        let mut leading: Vec<&Match> = Vec::with_capacity(points::ITEMS_IN_SIGHT + 1);
        for row in best.rows() {
            let last = leading.get(points::ITEMS_IN_SIGHT - 1);
            if last.is_none_or(|last| row.rank() < last.rank()) && !is_of_book(views, row) {
                leading.insert(leading.partition_point(|better| better.rank() < row.rank()), row);
                leading.truncate(points::ITEMS_IN_SIGHT);
            }
        }
        let (row, last) = (*leading.first()?, *leading.last()?);
        let index = views[row.bundle.get()].index;
        let key = index.key(row.item);
        let fit = match (row.how, words.filter(|words| words.contains(' '))) {
            (How::Lookup | How::Path | How::Impl, _) => Fit::Named,
            (How::Glossary, _) if row.score.total() >= foreign::IN_SENTENCE => Fit::Named,
            // Such a field or constant only happens to have the name.
            _ if key.has(ItemFlags::UNSTABLE) && key.kind().category() == Category::Value => {
                Fit::Loose
            }
            (_, Some(words)) => fit_of_words(index, row.item, words),
            (How::ExactName | How::FoldedName | How::Alias, _)
                if row.score.fit >= points::NAMED_FIT =>
            {
                Fit::Named
            }
            _ => Fit::Loose,
        };
        let (score, last_in_sight) = (row.score.total(), last.score.total());
        Some(Rival { score, last_in_sight, kind: key.kind(), how: row.how, fit })
    }

    pub fn is_named(&self) -> bool {
        self.fit == Fit::Named
    }

    pub fn has_all_words(&self) -> bool {
        self.fit >= Fit::AllWords
    }

    pub fn goes_before(&self, certainty: Certainty) -> bool {
        let if_named = match certainty {
            Certainty::Sure => false,
            Certainty::Attribute => matches!(self.kind, Kind::AttributeMacro | Kind::DeriveMacro),
            Certainty::Punctuated => self.kind == Kind::Crate,
            Certainty::Symbol => self.how != How::Alias,
            Certainty::Plain => true,
            Certainty::MostOfHeading => return self.has_all_words(),
            Certainty::Weak => return true,
        };
        self.is_named() && if_named
    }

    /// The highest score of a row that stays behind it. Where the query is a name, that row
    /// follows the items of that name; otherwise all the items in sight.
    pub fn ceiling(&self) -> i32 {
        if self.is_named() && self.how != How::Words {
            points::BESIDE_ITEM.min(self.score - 1)
        } else {
            self.last_in_sight - 1
        }
    }
}

fn fit_of_words(index: &Index, item: ItemIdx, words: &str) -> Fit {
    let mut asked = stems(words, MOST_WORDS);
    if asked.iter().filter(|stem| !is_filler(stem)).count() > 1 {
        // In `if let`, the first word tells as much as the second.
        asked.retain(|stem| !is_filler(stem));
    }
    let summary = index.text(index.item_texts()[item].summary);
    let [name, path, summary] =
        [index.name(item), index.path(item), summary].map(|text| stems(text, MOST_WORDS));
    let stands_for = |own: &String, word: &String| {
        own == word || (own.len() >= SHORTEST_ABBREVIATION && word.starts_with(own.as_str()))
    };
    let has = |word: &String| {
        name.iter().chain(&path).any(|own| stands_for(own, word)) || summary.contains(word)
    };
    if !asked.iter().all(has) {
        return Fit::Loose;
    }
    let is_asked = |own: &String| asked.iter().any(|word| stands_for(own, word));
    if name.iter().any(is_asked) && name.iter().all(|own| is_filler(own) || is_asked(own)) {
        Fit::Named
    } else {
        Fit::AllWords
    }
}
