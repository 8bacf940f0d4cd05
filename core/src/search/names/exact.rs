//! How well a name fits that is the query's but for case and underscores, and what careful
//! spelling adds to other matches.

use crate::base::text::equal_ignoring_case;
use crate::base::text::words::word_spans;
use crate::index::{Index, ItemFlags, ItemIdx};
use crate::library::matched::How;
use crate::model::{Category, Kind};
use crate::weights::name as points;

/// The query's name, and how carefully it was typed.
pub(super) struct Typed<'a> {
    pub name: &'a str,
    /// Whether it has capitals or underscores, which a name can then be held to.
    pub is_spelled_out: bool,
    /// Whether it is a lone word in lower case, which may well be meant as a word.
    pub is_plain_word: bool,
}

impl Typed<'_> {
    /// The most that [`Typed::bonus`] can give.
    pub fn most_bonus(&self) -> i32 {
        if self.is_spelled_out { points::SAME_SPELLING + points::WHOLE_WORDS } else { 0 }
    }

    /// What a name that only starts with the query's, or has a typo, gets besides.
    pub fn bonus(&self, index: &Index, item: ItemIdx, how: How) -> i32 {
        if !self.is_spelled_out {
            return 0;
        }
        match how {
            How::Prefix => match index.name(item).strip_prefix(self.name) {
                Some(rest) if rest.starts_with(|next: char| next == '_' || next.is_uppercase()) => {
                    points::SAME_SPELLING + points::WHOLE_WORDS
                }
                Some(_) => points::SAME_SPELLING,
                None => 0,
            },
            How::Typo => for_capitals(self.name, index.key(item).kind()),
            _ => 0,
        }
    }

    pub fn fit(&self, index: &Index, item: ItemIdx) -> (i32, How) {
        let (name, key) = (index.name(item), index.key(item));
        if !equal_ignoring_case(name, self.name) {
            let fit = if self.name.ends_with('_') { points::PREFIX } else { points::FOLDED };
            return (fit, How::FoldedName);
        }
        let is_adapter = key.has(ItemFlags::ADAPTER);
        let fit = if self.is_plain_word && is_obscure(index, item) {
            points::for_obscure(key.importance)
        } else if name == self.name && name.starts_with(char::is_uppercase) && is_type(index, item)
        {
            points::EXACT + points::SAME_SPELLING + points::TYPED_TYPE
        } else if name == self.name {
            points::EXACT
                + if self.is_spelled_out { points::SAME_SPELLING } else { points::SAME_LOWER_CASE }
        } else if !name.contains(char::is_lowercase) {
            points::EXACT + points::CAPITALS_NOT_TYPED
        } else if is_adapter && !self.is_spelled_out && word_spans(name).nth(1).is_some() {
            // Somebody who types `flatmap` wants the method, not the struct that it returns.
            points::FOLDED
        } else {
            points::EXACT
        };
        (fit, How::ExactName)
    }
}

pub(in crate::search) fn for_capitals(typed: &str, kind: Kind) -> i32 {
    if kind.declares_type() && typed.starts_with(char::is_uppercase) {
        points::CAPITALISED_TYPE
    } else {
        0
    }
}

/// Whether a name in capitals is likely to mean this item: a type or trait in good standing, or a
/// variant that is written without its enum, as `Err` is.
fn is_type(index: &Index, item: ItemIdx) -> bool {
    let (key, kind) = (index.key(item), index.key(item).kind());
    let is_at_hand = kind == Kind::Variant && index.extra(item).signals.prelude > 0;
    (kind.declares_type() || is_at_hand) && !key.has(ItemFlags::UNSTABLE | ItemFlags::DEPRECATED)
}

fn is_obscure(index: &Index, item: ItemIdx) -> bool {
    let (key, kind) = (index.key(item), index.key(item).kind());
    let is_minor = kind.category() == Category::Value || kind == Kind::AssociatedType;
    key.importance < points::OBSCURE_BELOW && (is_minor || key.has(ItemFlags::UNSTABLE))
}
