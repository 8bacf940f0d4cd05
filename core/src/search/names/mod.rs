//! Search by name: whole, by prefix, with typos, by substring, by alias and by initials.
//!
//! Each distinct name is matched once. Its items are then offered best first, until the tab no
//! longer wants them.

mod by_path;
mod exact;
mod imports;
mod likeness;
mod patterns;

use foldhash::HashMap;
use memchr::memmem::Finder;

use self::exact::Typed;
pub(super) use self::exact::for_capitals;
pub(super) use self::patterns::by_pattern;
use super::adjustment::Adjustment;
use super::best::Best;
use super::paths::PathMatcher;
use super::view::{BundleView, aliases, name_lists, named, searched_by_name};
use crate::base::text::distance::{EditPattern, typo_allowance};
use crate::base::text::{first_segment, fold};
use crate::index::{AliasRecord, BundleIdx, Index, ItemFlags, ItemIdx, NameIdx, TypeIdx};
use crate::library::matched::{How, Match, Part, Reason};
use crate::model::{Kind, KindSet, StrId};
use crate::query::Term;
use crate::weights::{self, name as points};

pub(super) struct NameSearch<'a> {
    views: &'a [BundleView<'a>],
    typed: Typed<'a>,
    folded: String,
    kinds: KindSet,
    exact: bool,
    /// Whether the query asks for `pub use` lines themselves.
    keeps_imports: bool,
    /// The blanket members that have a row already, by their bundle, name and trait, and whether
    /// that trait's crate is loaded.
    blankets: HashMap<(BundleIdx, StrId, Option<TypeIdx>), bool>,
    path: PathMatcher<'a>,
    /// What this reading of the query adds to every row.
    base: Adjustment,
    /// Whether the type in the path has a member of just this name itself.
    has_own_member: bool,
    /// The best item whose whole name is a plain word that was typed.
    best_exact: Option<Match>,
    best: &'a mut Best,
}

impl<'a> NameSearch<'a> {
    pub fn new(
        views: &'a [BundleView<'a>],
        term: &'a Term,
        exact: bool,
        path: PathMatcher<'a>,
        base: Adjustment,
        best: &'a mut Best,
    ) -> Self {
        let (name, folded) = (term.name.as_str(), fold(&term.name));
        let is_spelled_out = name != folded;
        let is_plain_word = !is_spelled_out && !exact && path.is_empty() && term.kind.is_none();
        Self {
            views,
            typed: Typed { name, is_spelled_out, is_plain_word },
            keeps_imports: term.kind == Some(Kind::Import),
            blankets: HashMap::default(),
            folded,
            kinds: KindSet::passing(term.kind),
            exact,
            path,
            base,
            has_own_member: false,
            best_exact: None,
            best,
        }
    }

    /// The better ways to match go first, so that the later ones can stop early.
    pub fn run(mut self) {
        let views = self.views;
        if self.folded.is_empty() && (self.typed.name.is_empty() || !self.exact) {
            // `prelude::_` names the traits that the module re-exports without a name.
            self.by_path();
            for view in searched_by_name(views) {
                self.list_all(view);
            }
            return;
        }
        self.has_own_member = self.path.resolved.has_own_member
            || (!self.path.is_empty()
                && self.path.resolved.types.is_empty()
                && self.is_own_member());
        self.by_path();
        let lists = name_lists(views);
        for list in &lists {
            self.by_prefix(list);
        }
        let edits = typo_allowance(self.folded.len());
        if edits > 0 {
            let pattern = EditPattern::new(&self.folded);
            for list in &lists {
                self.by_typo(list, &pattern, edits);
            }
        }
        if self.exact {
            return;
        }
        self.best.tighten();
        let needle = Finder::new(self.folded.as_bytes()).into_owned();
        for list in &lists {
            self.by_substring(list, &needle);
        }
        self.by_initials();
        self.keep_exact_in_sight();
    }

    fn is_own_member(&mut self) -> bool {
        let mut holders = named(self.views, &self.folded).filter(|it| it.0.is_searched_by_name());
        holders.any(|(view, name)| {
            view.index.items_with_name(name).any(|item| {
                self.path.fit(view, view.keys[item].scope).is_some_and(|fit| fit.points == 0)
                    && view.index.parent(item).is_some()
                    && view.index.name(item) == self.typed.name
            })
        })
    }

    fn list_all(&mut self, view: &BundleView<'_>) {
        let scope_items = view.index.scope_items();
        for scope in scope_items.keys() {
            if self.path.is_empty() || self.path.work_out(view, scope).is_some() {
                for &item in scope_items.get(scope) {
                    self.offer(view, item, points::LISTING, How::Prefix);
                }
            }
        }
    }

    /// Whether an item with this fit and importance could still be among the best.
    #[inline]
    fn wants(&self, fit: i32, importance: i16) -> bool {
        self.best.wants(self.base.points + fit + i32::from(importance))
    }

    fn offer_name(&mut self, view: &BundleView<'_>, name: NameIdx, fit: i32, how: How) {
        let bonus = self.typed.most_bonus();
        for item in view.index.items_with_name(name) {
            if !self.wants(fit + bonus, view.keys[item].importance) {
                return;
            }
            if let Some(path) = self.admit(view, item) {
                let fit = fit + self.typed.bonus(view.index, item, how);
                self.add(view, item, fit, how, path);
            }
        }
    }

    /// Offers an item whose folded name is the query's.
    fn offer_equal(&mut self, view: &BundleView<'_>, item: ItemIdx) {
        if self.is_blanket_of_other_type(view, item) {
            return;
        }
        let Some(path) = self.admit(view, item) else { return };
        let (fit, how) = self.typed.fit(view.index, item);
        if self.exact && how == How::FoldedName {
            return;
        }
        if self.is_resolved_member(view.index, item) {
            let points = path.points + self.for_resolved(view, item);
            return self.add(view, item, fit, How::Path, Adjustment { points, ..path });
        }
        let path = if self.has_own_member { path.behind_own_members() } else { path };
        if how == How::ExactName
            && self.typed.is_plain_word
            && view.keys[item].kind() != Kind::Import
        {
            let row = self.matched(view, item, fit, how, path);
            self.best_exact = self.best_exact.into_iter().chain([row]).min_by_key(Match::rank);
        }
        self.add(view, item, fit, how, path);
    }

    /// An obscure item need not lead, but one whose whole name was typed stays in sight.
    fn keep_exact_in_sight(&mut self) {
        let Some(mut row) = self.best_exact else { return };
        if row.score.total() >= points::FOLDED {
            return;
        }
        let leading = self.best.leading(points::OBSCURE_PLACE);
        if let Some(last) = leading.iter().max_by_key(|row| row.rank())
            && last.rank() < row.rank()
        {
            row.score.fit += (last.score.total() + 1 - row.score.total()) as i16;
            self.best.offer(row);
        }
    }

    fn offer(&mut self, view: &BundleView<'_>, item: ItemIdx, fit: i32, how: How) {
        if self.wants(fit, view.keys[item].importance)
            && let Some(path) = self.admit(view, item)
        {
            self.add(view, item, fit, how, path.behind_own_members());
        }
    }

    /// Rustdoc lists aliases whatever the kind filter and the quotes say. Those go last, as near
    /// hits.
    fn offer_alias(&mut self, view: &BundleView<'_>, alias: &AliasRecord, fit: i32) {
        let key = &view.keys[alias.item];
        let Some(path) = self.path.fit(view, key.scope).filter(|_| view.admits(key)) else {
            return;
        };
        let mut row = self.matched(view, alias.item, fit, How::Alias, path);
        row.part = Part::Alias(alias.text);
        if !self.kinds.contains(key.kind()) || (self.exact && fit != points::EXACT_ALIAS) {
            row.score.fit = points::STRAY_ALIAS as i16;
            row.near = Some(Reason::StrayAlias);
        }
        self.best.offer(row);
    }

    /// How the item's path fits, if the filters admit it. A member of a trait impl gives way to
    /// the trait's own declaration wherever that is listed too, unless everything is asked for.
    #[inline]
    fn admit(&mut self, view: &BundleView<'_>, item: ItemIdx) -> Option<Adjustment> {
        let key = &view.keys[item];
        if !self.kinds.contains(key.kind()) || !view.admits(key) {
            return None;
        }
        let own = self.path.fit(view, key.scope)?;
        let gives_way = view.declaration(key).is_some_and(|declaration| {
            let declaration = &view.keys[declaration];
            self.kinds.contains(declaration.kind())
                && (self.path.fit(view, declaration.scope))
                    .is_some_and(|fit| fit.points >= own.points && fit.near.is_none())
        });
        if !gives_way {
            return Some(own);
        }
        if key.has(ItemFlags::REDUNDANT) && !self.folded.is_empty() {
            return None;
        }
        let points = own.points + weights::row::ALREADY_DECLARED;
        Some(Adjustment { points, near: Some(Reason::Implementation) })
    }

    fn add(&mut self, view: &BundleView<'_>, item: ItemIdx, fit: i32, how: How, path: Adjustment) {
        self.offer_row(view, self.matched(view, item, fit, how, path));
    }

    fn offer_row(&mut self, view: &BundleView<'_>, mut row: Match) {
        let key = &view.keys[row.item];
        if !self.best.wants(row.score.total())
            || (key.has(ItemFlags::BLANKET) && self.repeats_blanket(view, &row))
        {
            return;
        }
        if key.kind() == Kind::Import && !self.keeps_imports {
            row = imports::row_of_target(self.views, view, row);
        }
        self.best.offer(row);
    }

    /// Every type has the same `into`, so one row of it is enough: that of the type in the path, or
    /// else the first. Where the trait's own docs are missing, rustdoc's search lists them all.
    fn repeats_blanket(&mut self, view: &BundleView<'_>, row: &Match) -> bool {
        let item = row.item;
        let index = view.index;
        if self.path.resolved.has_own_member {
            return self.is_blanket_of_other_type(view, item);
        }
        if !self.path.is_empty() && row.near != Some(Reason::Implementation) {
            return false;
        }
        let implements = index.extra(item).implements;
        let blanket = (view.bundle, index.item_texts()[item].name, implements.get());
        if let Some(&is_loaded) = self.blankets.get(&blanket) {
            return is_loaded;
        }
        let module = implements.get().map_or("", |it| index.text(index.types()[it].module));
        let is_loaded = |(_, index): (_, &Index)| {
            index.catalog.crates.iter().any(|(krate, _)| krate.name == first_segment(module))
        };
        let mut holders = view.library.indexes_with(first_segment(module));
        self.blankets.insert(blanket, holders.any(is_loaded));
        false
    }

    /// Asked first of all, since thousands of types may have the member.
    #[inline]
    fn is_blanket_of_other_type(&self, view: &BundleView<'_>, item: ItemIdx) -> bool {
        let resolved = &self.path.resolved;
        resolved.has_own_member
            && view.keys[item].has(ItemFlags::BLANKET)
            && !resolved.is_own_member(view.index, item)
    }

    fn matched(
        &self,
        view: &BundleView<'_>,
        item: ItemIdx,
        fit: i32,
        how: How,
        path: Adjustment,
    ) -> Match {
        let by_initials = (how == How::Initials).then_some(Reason::Initials);
        let near = path.near.or(self.base.near).or(by_initials);
        Match { near, ..view.matched(item, fit + path.points + self.base.points, how) }
    }
}

/// Aliases may hold spaces and punctuation, so the whole text is tried as one, even if it is no
/// query.
pub(super) fn by_whole_alias(views: &[BundleView<'_>], text: &str, best: &mut Best) {
    let folded = fold(text).replace('"', "");
    let as_phrase = weights::words::PHRASE + weights::words::SAME_ORDER;
    let fit = if text.contains(' ') { as_phrase } else { points::EXACT_ALIAS };
    for (view, alias) in aliases(views, &folded) {
        if view.admits(&view.keys[alias.item]) {
            let part = Part::Alias(alias.text);
            best.offer(Match { part, ..view.matched(alias.item, fit, How::Alias) });
        }
    }
}
