//! Search by name: whole, by prefix, with typos, by substring, by alias and by initials.
//!
//! Each distinct name is matched once. Its items are then offered best first, until the tab no
//! longer wants them.

use memchr::memmem::Finder;

use super::best::Best;
use super::paths::PathMatcher;
use super::points::{self, Adjustment};
use super::shelf::{Shelf, passes};
use crate::Kind;
use crate::index::{AliasRow, ItemKey, equal_run};
use crate::query::Term;
use crate::row::{How, Reason, Row};
use crate::text::distance::{EditPattern, typo_allowance};
use crate::text::words::{pack_letters, starts_hump, word_spans};
use crate::text::{equal_ignoring_case, fold};

pub(super) struct NameSearch<'a> {
    typed: &'a str,
    folded: String,
    /// A bit for each kind that passes the filter.
    kinds: u32,
    exact: bool,
    /// Whether the query has capitals or underscores, which a name can then be held to.
    is_spelled_out: bool,
    path: PathMatcher<'a>,
    /// What this reading of the query adds to every row.
    base: Adjustment,
    /// Whether the type in the path has a member of just this name itself.
    has_own_member: bool,
}

impl<'a> NameSearch<'a> {
    pub fn new(term: &'a Term, exact: bool, path: PathMatcher<'a>, base: Adjustment) -> Self {
        let kinds = Kind::ALL
            .iter()
            .filter(|&&kind| passes(term.kind, kind))
            .fold(0, |all, &kind| all | 1 << kind as u32);
        let (typed, folded) = (term.name.as_str(), fold(&term.name));
        Self {
            typed,
            is_spelled_out: typed != folded,
            folded,
            kinds,
            exact,
            path,
            base,
            has_own_member: false,
        }
    }

    pub fn run(&mut self, shelves: &[Shelf<'_>], best: &mut Best) {
        let searched = || shelves.iter().filter(|shelf| shelf.is_searched());
        if self.folded.is_empty() && (self.typed.is_empty() || !self.exact) {
            return searched().for_each(|shelf| self.list_all(shelf, best));
        }
        self.has_own_member =
            !self.path.is_empty() && searched().any(|shelf| self.is_own_member_in(shelf));
        searched().for_each(|shelf| self.by_prefix(shelf, best));
        let edits = typo_allowance(self.folded.len());
        if edits > 0 {
            let pattern = EditPattern::new(&self.folded);
            searched().for_each(|shelf| self.by_typo(shelf, &pattern, edits, best));
        }
        if !self.exact {
            best.tighten();
            let needle = Finder::new(self.folded.as_bytes()).into_owned();
            searched().for_each(|shelf| self.by_substring(shelf, &needle, best));
            searched().for_each(|shelf| self.by_initials(shelf, best));
        }
    }

    fn is_own_member_in(&mut self, shelf: &Shelf<'_>) -> bool {
        shelf.index.items_named(&self.folded).any(|item| {
            let is_own = self
                .path
                .fit(shelf, shelf.keys[item as usize].scope)
                .is_some_and(|fit| fit.points == 0);
            is_own && shelf.index.parent(item).is_some() && shelf.index.name(item) == self.typed
        })
    }

    fn list_all(&mut self, shelf: &Shelf<'_>, best: &mut Best) {
        let scope_items = shelf.index.scope_items();
        for scope in 0..scope_items.len() {
            if self.path.is_empty() || self.path.work_out(shelf, scope).is_some() {
                scope_items
                    .get(scope)
                    .iter()
                    .for_each(|&item| self.offer(shelf, item, points::LISTING, How::Prefix, best));
            }
        }
    }

    fn by_prefix(&mut self, shelf: &Shelf<'_>, best: &mut Best) {
        let (names, importance) = (shelf.index.names().sorted, shelf.index.name_importance());
        let run = names.starting_with(&self.folded);

        for name in run.clone() {
            let surplus = names.get(name).len() - self.folded.len();
            let fit = points::PREFIX + points::for_surplus(surplus);
            if surplus == 0 {
                shelf
                    .index
                    .items_with_name(name)
                    .for_each(|item| self.offer_equal(shelf, item, best));
            } else if !self.exact
                && best.wants(
                    self.base.points
                        + fit
                        + self.most_for_spelling()
                        + i32::from(importance[name as usize]),
                )
            {
                self.offer_name(shelf, name, fit, How::Prefix, best);
            }
        }
        for alias in shelf.index.aliases_among(run) {
            let fit = match names.get(alias.name).len() - self.folded.len() {
                0 => points::EXACT_ALIAS,
                surplus => points::PREFIX_OF_ALIAS + points::for_surplus(surplus),
            };
            self.offer_alias(shelf, alias, fit, best);
        }
    }

    fn by_typo(&mut self, shelf: &Shelf<'_>, pattern: &EditPattern, edits: usize, best: &mut Best) {
        shelf.index.names().near(pattern, edits, |name, distance| {
            if distance > 0 {
                for alias in shelf.index.aliases_among(name..name + 1) {
                    self.offer_alias(shelf, alias, points::TYPO_IN_ALIAS, best);
                }
                if !self.exact {
                    self.offer_name(shelf, name, points::TYPO[distance - 1], How::Typo, best);
                }
            }
        });
    }

    fn by_substring(&mut self, shelf: &Shelf<'_>, needle: &Finder<'_>, best: &mut Best) {
        let (names, wanted_kinds) = (shelf.index.names(), self.kinds);
        let at_word = self.base.points + points::SUBSTRING_AT_WORD;
        let (importance, kinds) = (shelf.index.name_importance(), shelf.index.name_kinds());
        if !best.wants(at_word + i32::from(shelf.index.catalog.best_importance)) {
            return;
        }
        for block in names.blocks_with(needle.needle()) {
            let run = block.start as usize..block.end as usize;
            let top = importance[run.clone()].iter().copied().fold(i16::MIN, i16::max);
            let has_kind =
                || kinds[run].iter().fold(0, |all, kinds| all | kinds) & wanted_kinds != 0;
            if !best.wants(at_word + points::for_surplus(1) + i32::from(top)) || !has_kind() {
                continue;
            }
            names.containing(block, needle, |name, at| {
                let surplus = points::for_surplus(names.sorted.get(name).len() - self.folded.len());
                let most = at_word + surplus + i32::from(importance[name as usize]);
                if at > 0 && kinds[name as usize] & wanted_kinds != 0 && best.wants(most) {
                    let first = shelf.index.items_with_name(name).start;
                    let spelled =
                        shelf.index.texts().get(shelf.index.item_texts()[first as usize].name);
                    let fit = if starts_word(spelled, at) {
                        points::SUBSTRING_AT_WORD
                    } else {
                        points::SUBSTRING
                    };
                    self.offer_name(shelf, name, fit + surplus, How::Substring, best);
                }
            });
        }
    }

    fn by_initials(&mut self, shelf: &Shelf<'_>, best: &mut Best) {
        // Two letters are the initials of too many names to say anything.
        let Some(packed) = pack_letters(self.typed.bytes()).filter(|_| self.typed.len() > 2) else {
            return;
        };
        let items = equal_run(shelf.index.initials(), packed, |entry| entry[0]);
        items
            .iter()
            .for_each(|entry| self.offer(shelf, entry[1], points::INITIALS, How::Initials, best));
    }

    #[inline]
    fn takes_kind(&self, key: &ItemKey) -> bool {
        self.kinds >> key.kind & 1 == 1
    }

    fn most_for_spelling(&self) -> i32 {
        if self.is_spelled_out { points::SAME_SPELLING } else { 0 }
    }

    fn offer_name(&mut self, shelf: &Shelf<'_>, name: u32, fit: i32, how: How, best: &mut Best) {
        let bonus = if how == How::Prefix { self.most_for_spelling() } else { 0 };
        for item in shelf.index.items_with_name(name) {
            if !best.wants(
                self.base.points + fit + bonus + i32::from(shelf.keys[item as usize].importance),
            ) {
                return;
            }
            if let Some(path) = self.admit(shelf, item) {
                let bonus = if bonus > 0 && shelf.index.name(item).starts_with(self.typed) {
                    bonus
                } else {
                    0
                };
                best.offer(self.row(shelf, item, fit + bonus, how, path));
            }
        }
    }

    /// Offers an item whose folded name is the query's.
    fn offer_equal(&mut self, shelf: &Shelf<'_>, item: u32, best: &mut Best) {
        let Some(path) = self.admit(shelf, item) else { return };
        let is_adapter = shelf.keys[item as usize].has(ItemKey::ADAPTER);
        let Some((fit, how)) = self.fit_of_equal(shelf.index.name(item), is_adapter) else {
            return;
        };
        let path = if self.has_own_member { path.behind_own_members() } else { path };
        best.offer(self.row(shelf, item, fit, how, path));
    }

    /// `None` if the name differs in its underscores and must not.
    fn fit_of_equal(&self, name: &str, is_adapter: bool) -> Option<(i32, How)> {
        if !equal_ignoring_case(name, self.typed) {
            let fit = if self.typed.ends_with('_') { points::PREFIX } else { points::FOLDED_NAME };
            return (!self.exact).then_some((fit, How::FoldedName));
        }
        let fit = if name == self.typed {
            points::EXACT_NAME + self.most_for_spelling().max(points::SAME_LOWER_CASE)
        } else if !name.contains(char::is_lowercase) {
            points::EXACT_NAME + points::CAPITALS_NOT_TYPED
        } else if is_adapter && !self.is_spelled_out && word_spans(name).nth(1).is_some() {
            // Somebody who types `flatmap` wants the method, not the struct that it returns.
            points::FOLDED_NAME
        } else {
            points::EXACT_NAME
        };
        Some((fit, How::ExactName))
    }

    fn offer(&mut self, shelf: &Shelf<'_>, item: u32, fit: i32, how: How, best: &mut Best) {
        if best.wants(self.base.points + fit + i32::from(shelf.keys[item as usize].importance))
            && let Some(path) = self.admit(shelf, item)
        {
            best.offer(self.row(shelf, item, fit, how, path.behind_own_members()));
        }
    }

    /// Rustdoc lists aliases whatever the kind filter and the quotes say. Those go last, as near
    /// hits.
    fn offer_alias(&mut self, shelf: &Shelf<'_>, alias: &AliasRow, fit: i32, best: &mut Best) {
        let key = &shelf.keys[alias.item as usize];
        let Some(path) = self.path.fit(shelf, key.scope).filter(|_| shelf.admits(key)) else {
            return;
        };
        let mut row =
            Row { alias: alias.text, ..self.row(shelf, alias.item, fit, How::Alias, path) };
        if !self.takes_kind(key) || (self.exact && fit != points::EXACT_ALIAS) {
            (row.score.fit, row.near) = (points::STRAY_ALIAS as i16, Some(Reason::StrayAlias));
        }
        best.offer(row);
    }

    /// How the item's path fits, if the filters admit it. A member of a trait impl gives way to
    /// the trait's own declaration wherever that is listed too, unless everything is asked for.
    #[inline]
    fn admit(&mut self, shelf: &Shelf<'_>, item: u32) -> Option<Adjustment> {
        let key = &shelf.keys[item as usize];
        if !self.takes_kind(key) || !shelf.admits(key) {
            return None;
        }
        let own = self.path.fit(shelf, key.scope)?;
        let declaration = shelf.declaration(key).filter(|declaration| self.takes_kind(declaration));
        let declared = declaration.and_then(|declaration| self.path.fit(shelf, declaration.scope));
        if !declared
            .is_some_and(|declared| declared.points >= own.points && declared.near.is_none())
        {
            return Some(own);
        }
        let demoted = Adjustment {
            points: own.points + points::ALREADY_DECLARED,
            near: Some(Reason::Implementation),
        };
        (!key.has(ItemKey::REDUNDANT) || self.folded.is_empty()).then_some(demoted)
    }

    fn row(&self, shelf: &Shelf<'_>, item: u32, fit: i32, how: How, path: Adjustment) -> Row {
        let near =
            path.near.or(self.base.near).or((how == How::Initials).then_some(Reason::Initials));
        Row { near, ..shelf.row(item, fit + path.points + self.base.points, how) }
    }
}

/// Aliases may hold spaces and punctuation, so the whole text is tried as one, even if it is no
/// query.
pub(super) fn by_whole_alias(shelves: &[Shelf<'_>], text: &str, best: &mut Best) {
    let folded = fold(text).replace('"', "");
    for shelf in shelves {
        let Some(name) = shelf.index.names().sorted.find(&folded) else { continue };
        for alias in shelf
            .index
            .aliases_among(name..name + 1)
            .iter()
            .filter(|alias| shelf.admits(&shelf.keys[alias.item as usize]))
        {
            let fit = if text.contains(' ') {
                points::PHRASE + points::SAME_WORD_ORDER
            } else {
                points::EXACT_ALIAS
            };
            best.offer(Row { alias: alias.text, ..shelf.row(alias.item, fit, How::Alias) });
        }
    }
}

/// Whether a word of the name starts at this position of its folded form.
fn starts_word(name: &[u8], folded_at: usize) -> bool {
    let letter = name.iter().enumerate().filter(|&(_, &byte)| byte != b'_').nth(folded_at);
    letter.is_some_and(|(at, _)| at > 0 && (name[at - 1] == b'_' || starts_hump(name, at)))
}
