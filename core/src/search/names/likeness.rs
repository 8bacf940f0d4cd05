//! The names that are like the query's: by their start, but for a typo, in a part or by initials.

use memchr::memmem::Finder;

use super::NameSearch;
use crate::base::sorted::equal_run;
use crate::base::text::distance::EditPattern;
use crate::base::text::words::{pack_letters, starts_hump};
use crate::index::directory::{NameList, Topic};
use crate::index::{NameIdx, Run};
use crate::library::matched::How;
use crate::model::KindSet;
use crate::search::view::{holders, knowing};
use crate::weights::name as points;

impl NameSearch<'_> {
    pub(super) fn by_prefix(&mut self, list: &NameList<'_>) {
        let names = list.names.sorted;
        let run = names.starting_with(&self.folded);
        let kinds = self.kinds;
        for name in run.clone().filter(|&name| list.kinds[name].intersects(kinds)) {
            let surplus = names.get(name).len() - self.folded.len();
            let fit = points::PREFIX + points::for_surplus(surplus);
            if surplus == 0 {
                for (view, own) in holders(self.views, list, name) {
                    view.index.items_with_name(own).for_each(|item| self.offer_equal(view, item));
                }
            } else if !self.exact {
                self.offer_in_all(list, name, fit, How::Prefix);
            }
        }
        for name in list.aliased_among(run) {
            let fit = match names.get(name).len() - self.folded.len() {
                0 => points::EXACT_ALIAS,
                surplus => points::PREFIX_OF_ALIAS + points::for_surplus(surplus),
            };
            self.offer_aliases(list, name, fit);
        }
    }

    pub(super) fn by_typo(&mut self, list: &NameList<'_>, pattern: &EditPattern, edits: usize) {
        list.names.near(pattern, edits, |name, distance| {
            if distance == 0 {
                return;
            }
            if list.aliased_among(Run::at(name, 1)).next().is_some() {
                self.offer_aliases(list, name, points::TYPO_IN_ALIAS);
            }
            if !self.exact {
                self.offer_in_all(list, name, points::TYPO[distance - 1], How::Typo);
            }
        });
    }

    pub(super) fn by_substring(&mut self, list: &NameList<'_>, needle: &Finder<'_>) {
        let (NameList { names, importance, kinds, .. }, at_word) =
            (list, points::SUBSTRING_AT_WORD);
        if !self.wants(at_word, list.best_importance) {
            return;
        }
        for block in names.blocks_with(needle.needle()) {
            let top = importance.slice(block.clone()).iter().copied().fold(i16::MIN, i16::max);
            if !self.wants(at_word + points::for_surplus(1), top) {
                continue;
            }
            let of_names = kinds.slice(block.clone()).iter().copied();
            if !of_names.fold(KindSet::default(), KindSet::union).intersects(self.kinds) {
                continue;
            }
            names.containing(block, needle, |name, at| {
                let surplus = points::for_surplus(names.sorted.get(name).len() - self.folded.len());
                if at == 0
                    || !kinds[name].intersects(self.kinds)
                    || !self.wants(at_word + surplus, importance[name])
                {
                    return;
                }
                for (view, own) in holders(self.views, list, name) {
                    // A bundle may have the name only as an alias.
                    let Some(first) = view.index.items_with_name(own).next() else { continue };
                    let spelled = view.index.texts().get(view.index.item_texts()[first].name);
                    let fit = if starts_word(spelled, at) { at_word } else { points::SUBSTRING };
                    self.offer_name(view, own, fit + surplus, How::Substring);
                }
            });
        }
    }

    pub(super) fn by_initials(&mut self) {
        // Two letters are the initials of too many names to say anything.
        let Some(letters) =
            pack_letters(self.typed.name.bytes()).filter(|_| self.typed.name.len() > 2)
        else {
            return;
        };
        let holders = knowing(self.views, [Topic::initials(letters)]);
        for view in holders.filter(|view| view.is_searched_by_name()) {
            for record in equal_run(view.index.initials(), letters, |record| record.letters) {
                self.offer(view, record.item, points::INITIALS, How::Initials);
            }
        }
    }

    #[inline]
    fn offer_in_all(&mut self, list: &NameList<'_>, name: NameIdx, fit: i32, how: How) {
        if self.wants(fit + self.typed.most_bonus(), list.importance[name]) {
            holders(self.views, list, name)
                .for_each(|(view, own)| self.offer_name(view, own, fit, how));
        }
    }

    fn offer_aliases(&mut self, list: &NameList<'_>, name: NameIdx, fit: i32) {
        for (view, own) in holders(self.views, list, name) {
            for alias in view.index.aliases_among(Run::at(own, 1)) {
                self.offer_alias(view, alias, fit);
            }
        }
    }
}

/// Whether a word of the name starts at this position of its folded form.
fn starts_word(name: &[u8], folded_at: usize) -> bool {
    let letter = name.iter().enumerate().filter(|&(_, &byte)| byte != b'_').nth(folded_at);
    letter
        .is_some_and(|(at, _)| at > 0 && (b"_- ".contains(&name[at - 1]) || starts_hump(name, at)))
}
