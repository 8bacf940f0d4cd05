//! Whether the path in front of a name fits the module or type that an item belongs to.
//!
//! Take the query `vec::sort`, whose path is `vec`, and some scopes that have a `sort`:
//!
//! | Scope | Fits by | Points |
//! | --- | --- | --- |
//! | `std::vec` | its last segment | 0 |
//! | `std::vec::Drain` | a segment further up, with a gap of one | -30 |
//! | `smallvec::SmallVec` | its last segment, which holds `vec` and five more letters | -140 |
//! | `slice` | being what `Vec` dereferences to | -20, as a near hit |
//!
//! A longer path must fit as many neighbouring segments, or else, as a near hit, occur in the
//! scope in order with others between. A scope's fit is the best of these ways.

use std::cell::{Cell, OnceCell};

use super::adjustment::Adjustment;
use super::facts::lies_under;
use super::receivers::Receivers;
use super::resolved::ResolvedPath;
use super::view::{BundleView, named};
use crate::base::text::distance::EditPattern;
use crate::base::text::fold;
use crate::index::{BundleIdx, Idx, Index, Scope, ScopeIdx};
use crate::library::matched::Reason;
use crate::model::{Category, Kind, KindSet, StrId};
use crate::weights::path as points;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Strictness {
    Exact,
    Fuzzy,
    /// Fuzzy, but the segments may well be the words of a phrase.
    Phrase,
}

pub(super) struct PathMatcher<'a> {
    views: &'a [BundleView<'a>],
    segments: Vec<String>,
    patterns: Vec<EditPattern>,
    strictness: Strictness,
    /// The most edits that a segment may be off by.
    budget: usize,
    pub resolved: ResolvedPath,
    receivers: OnceCell<Receivers<'a>>,
    memo: FitMemo,
    last_module: Cell<Option<ModuleFit>>,
}

/// How the path fits the module above a type. Thousands of types in one module may have a member of
/// the same name, and they come in a row.
#[derive(Clone, Copy)]
struct ModuleFit {
    module: (BundleIdx, StrId),
    points: Option<i32>,
}

impl<'a> PathMatcher<'a> {
    pub fn new(
        views: &'a [BundleView<'a>],
        path: &[String],
        name: &str,
        strictness: Strictness,
    ) -> Self {
        let resolved = match views.first() {
            Some(view) if !path.is_empty() && strictness != Strictness::Phrase => {
                ResolvedPath::new(view.library, path, name)
            }
            _ => ResolvedPath::default(),
        };
        Self { resolved, ..Self::by_spelling(views, path, strictness) }
    }

    /// For a path to which Rust's rules do not apply.
    pub fn by_spelling(
        views: &'a [BundleView<'a>],
        path: &[String],
        strictness: Strictness,
    ) -> Self {
        let segments: Vec<String> = path.iter().map(|segment| segment.to_lowercase()).collect();
        Self {
            views,
            patterns: segments.iter().map(|segment| EditPattern::new(segment)).collect(),
            budget: segments.iter().map(String::len).sum::<usize>() / 3,
            segments,
            strictness,
            resolved: ResolvedPath::default(),
            receivers: OnceCell::new(),
            memo: FitMemo::default(),
            last_module: Cell::new(None),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.segments.is_empty()
    }

    /// `None` if the path does not fit the scope.
    #[inline]
    pub fn fit(&mut self, view: &BundleView<'_>, scope: ScopeIdx) -> Option<Adjustment> {
        if self.is_empty() {
            return Some(Adjustment::default());
        }
        if let Some(known) = self.memo.get(view, scope) {
            return known;
        }
        let fit = self.work_out(view, scope);
        self.memo.set(view, scope, fit);
        fit
    }

    pub fn work_out(&self, view: &BundleView<'_>, scope: ScopeIdx) -> Option<Adjustment> {
        let scope = view.index.scopes().get(scope);
        let written = self.best_run(view, scope).map(|points| Adjustment { points, near: None });
        if written.is_some_and(|fit| fit.points == 0) {
            return written;
        }
        let near = self.reaches(view.index, scope).or_else(|| self.with_skips(view, scope));
        match (written, near) {
            (Some(written), Some(near)) => {
                Some(Adjustment { points: written.points.max(near.points), near: None })
            }
            _ => written.or(near),
        }
    }

    fn with_skips(&self, view: &BundleView<'_>, scope: &Scope) -> Option<Adjustment> {
        let fits =
            self.segments.len() > 1 && lies_under(view.index.text(scope.segments), &self.segments);
        fits.then_some(Adjustment {
            points: points::WITH_SKIPS,
            near: Some(Reason::SkippedModules),
        })
    }

    /// The points of the best run of neighbouring segments that fits the query's.
    fn best_run(&self, view: &BundleView<'_>, scope: &Scope) -> Option<i32> {
        let own = view.index.texts().get(scope.segments);
        let count = 1 + own.iter().filter(|&&byte| byte == b':').count();
        let most_gap = count.checked_sub(self.patterns.len())?;
        let mut backwards = own.rsplit(|&byte| byte == b':');
        let at_the_end = self.run_points(backwards.clone());
        if at_the_end == Some(0) {
            return at_the_end;
        }
        let (module, is_type) = ((view.bundle, scope.module), scope.parent.get().is_some());
        if is_type && let Some(known) = self.last_module.get().filter(|it| it.module == module) {
            return at_the_end.max(known.points);
        }
        let mut further_up = None;
        for gap in 1..=most_gap {
            backwards.next();
            let here = self.run_points(backwards.clone());
            further_up = further_up.max(here.map(|here| here + points::for_gap(gap)));
        }
        if is_type {
            self.last_module.set(Some(ModuleFit { module, points: further_up }));
        }
        at_the_end.max(further_up)
    }

    /// Holds the query's segments, last first, against as many of the scope's.
    fn run_points<'s>(&self, mut backwards: impl Iterator<Item = &'s [u8]>) -> Option<i32> {
        let (mut edits, mut all_equal) = (0, true);
        for pattern in self.patterns.iter().rev() {
            let (segment, wanted) = (backwards.next()?, pattern.bytes());
            if segment == wanted {
                continue;
            }
            if self.strictness == Strictness::Exact {
                return None;
            }
            all_equal = false;
            // Three letters around the wanted text count as one edit.
            edits += match segment.len().checked_sub(wanted.len()).map(|surplus| surplus / 3) {
                Some(cost) if cost <= self.budget && contains(segment, wanted) => cost,
                _ => 1 + pattern.distance_within(segment, self.budget)?,
            };
        }
        Some(match self.strictness {
            _ if all_equal => 0,
            Strictness::Phrase => points::INEXACT_IN_PHRASE + points::for_edits(edits),
            _ => points::INEXACT + points::for_edits(edits),
        })
    }

    /// Whether the path leads to the scope by the language's rules, or to a type that can use the
    /// scope's members.
    pub fn reaches(&self, index: &Index, scope: &Scope) -> Option<Adjustment> {
        let Some(parent) = scope.parent.get() else {
            let module = index.texts().get(scope.module);
            let is_among = self.resolved.modules.iter().any(|it| it.as_bytes() == module);
            return is_among.then_some(Adjustment { points: 0, near: Some(Reason::OtherPath) });
        };
        let find = || Receivers::new(self.views, &self.segments, &self.resolved.types);
        self.receivers.get_or_init(find).fit(index, index.types().get(parent))
    }
}

/// Whether the words before the last of a phrase are too many and too odd for a path. One of them may
/// be mistyped or private. Holding a sentence against every scope is slow, and finds only nonsense.
pub(super) fn is_sentence(views: &[BundleView<'_>], words: &[String]) -> bool {
    let holds_items = |kind: &Kind| {
        matches!(kind.category(), Category::Module | Category::Type | Category::Trait)
    };
    let holders: KindSet = Kind::ALL.iter().copied().filter(holds_items).collect();
    let names_holder = |word: &&String| {
        named(views, &fold(word)).any(|(view, at)| view.index.name_kinds()[at].intersects(holders))
    };
    words.len() > 2 && words.iter().filter(|word| !names_holder(word)).nth(1).is_some()
}

/// The fits worked out so far. A bundle has tens of thousands of scopes but a query only a few
/// distinct fits, so a scope takes one byte.
#[derive(Default)]
struct FitMemo {
    /// For each scope of each bundle that has been met, a position in `distinct` plus one, or zero.
    of_scope: Vec<Vec<u8>>,
    distinct: Vec<Option<Adjustment>>,
}

impl FitMemo {
    #[inline]
    fn get(&self, view: &BundleView<'_>, scope: ScopeIdx) -> Option<Option<Adjustment>> {
        let known = self.of_scope.get(view.bundle.get())?.get(scope.get())?.checked_sub(1)?;
        Some(self.distinct[usize::from(known)])
    }

    fn set(&mut self, view: &BundleView<'_>, scope: ScopeIdx, fit: Option<Adjustment>) {
        let position = self.distinct.iter().position(|known| *known == fit).unwrap_or_else(|| {
            self.distinct.push(fit);
            self.distinct.len() - 1
        });
        self.of_scope.resize_with(view.library.bundles().len(), Vec::new);
        let of_scope = &mut self.of_scope[view.bundle.get()];
        of_scope.resize(view.index.scopes().len(), 0);
        of_scope[scope.get()] = u8::try_from(position + 1).unwrap_or(0);
    }
}

/// Segments are too short for a prepared search to pay.
fn contains(segment: &[u8], wanted: &[u8]) -> bool {
    wanted.is_empty()
        || segment.windows(wanted.len()).any(|window| window[0] == wanted[0] && window == wanted)
}
