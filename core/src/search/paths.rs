//! Whether the path in front of a name fits the module or type that an item belongs to.

use std::cell::{Cell, OnceCell};

use super::facts::{Facts, lies_under};
use super::points::{self, Adjustment};
use super::shelf::Shelf;
use crate::index::{NONE, Scope};
use crate::limits;
use crate::row::Reason;
use crate::text::distance::EditPattern;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Strictness {
    Exact,
    Fuzzy,
    /// Fuzzy, but the segments may well be the words of a phrase.
    Phrase,
}

pub(super) struct PathMatcher<'a> {
    shelves: &'a [Shelf<'a>],
    segments: Vec<String>,
    patterns: Vec<EditPattern>,
    strictness: Strictness,
    /// The most edits that a segment may be off by.
    budget: usize,
    /// The type that the last segment names, then what it dereferences to, step by step.
    receivers: OnceCell<Vec<(usize, Facts<'a>)>>,
    /// What is known of the scopes of the bundle that is being searched: a position in `fits`, or
    /// 0.
    known: (u32, Vec<u8>),
    fits: Vec<Option<Adjustment>>,
    /// The last module that was tried, as a bundle and a text, and its points.
    last_module: Cell<((u32, u32), Option<i32>)>,
}

impl<'a> PathMatcher<'a> {
    pub fn new(shelves: &'a [Shelf<'a>], path: &[String], strictness: Strictness) -> Self {
        let segments: Vec<String> = path.iter().map(|segment| segment.to_lowercase()).collect();
        let patterns = segments.iter().map(|segment| EditPattern::new(segment)).collect();
        let budget = segments.iter().map(String::len).sum::<usize>() / 3;
        Self {
            shelves,
            segments,
            patterns,
            strictness,
            budget,
            receivers: OnceCell::new(),
            known: (NONE, Vec::new()),
            fits: vec![None],
            last_module: Cell::new(((NONE, NONE), None)),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.segments.is_empty()
    }

    #[inline]
    pub fn fit(&mut self, shelf: &Shelf<'_>, scope: u32) -> Option<Adjustment> {
        if self.is_empty() {
            return Some(Adjustment::default());
        }
        if self.known.0 != shelf.number {
            self.known = (shelf.number, vec![0; shelf.index.scopes().len()]);
        }
        match self.known.1[scope as usize] {
            0 => self.work_out_and_remember(shelf, scope),
            known => self.fits[usize::from(known)],
        }
    }

    fn work_out_and_remember(&mut self, shelf: &Shelf<'_>, scope: u32) -> Option<Adjustment> {
        let fit = self.work_out(shelf, scope);
        let position =
            self.fits.iter().skip(1).position(|known| *known == fit).unwrap_or_else(|| {
                self.fits.push(fit);
                self.fits.len() - 2
            });
        self.known.1[scope as usize] = u8::try_from(position + 1).unwrap_or(0);
        fit
    }

    pub fn work_out(&self, shelf: &Shelf<'_>, scope: u32) -> Option<Adjustment> {
        let scope = &shelf.index.scopes()[scope as usize];

        let written = self.best_run(shelf, scope).map(|points| Adjustment { points, near: None });
        if written.is_some_and(|fit| fit.points == 0) {
            return written;
        }
        let skipping = || {
            let fits = self.segments.len() > 1
                && lies_under(shelf.index.text(scope.segments), &self.segments);
            fits.then_some(Adjustment {
                points: points::PATH_WITH_SKIPS,
                near: Some(Reason::SkippedModules),
            })
        };
        match (written, self.through_receiver(shelf, scope.parent).or_else(skipping)) {
            (Some(written), Some(other)) => {
                Some(Adjustment { points: written.points.max(other.points), near: None })
            }
            (written, other) => written.or(other),
        }
    }

    /// The points of the best run of consecutive segments that fits the query's.
    fn best_run(&self, shelf: &Shelf<'_>, scope: &Scope) -> Option<i32> {
        let mut run = shelf.index.texts().get(scope.segments).rsplit(|&byte| byte == b':');
        let at_the_end = self.run_points(run.clone());
        if at_the_end == Some(0) {
            return at_the_end;
        }
        // Thousands of types in one module may have a member of the same name, and they come in a
        // row.
        let module = (shelf.number, scope.module);
        if let (known, further_up) = self.last_module.get()
            && known == module
            && scope.parent != NONE
        {
            return at_the_end.max(further_up);
        }
        let runs = (1..).map_while(|gap: i32| run.next().map(|_| (gap, run.clone())));
        let further_up = runs
            .filter_map(|(gap, run)| Some(self.run_points(run)? + gap.min(3) * points::PATH_GAP))
            .max();
        if scope.parent != NONE {
            self.last_module.set((module, further_up));
        }
        at_the_end.max(further_up)
    }

    fn run_points<'s>(&self, mut backwards: impl Iterator<Item = &'s [u8]>) -> Option<i32> {
        let (mut edits, mut all_equal) = (0, true);
        for pattern in self.patterns.iter().rev() {
            let (segment, wanted) = (backwards.next()?, pattern.bytes());
            if segment == wanted {
                continue;
            }
            all_equal = false;
            edits += match segment.len().checked_sub(wanted.len()).map(|surplus| surplus / 3) {
                _ if self.strictness == Strictness::Exact => return None,
                Some(cost) if cost <= self.budget && contains(segment, wanted) => cost,
                _ => 1 + pattern.distance_within(segment, self.budget)?,
            };
        }
        let inexact = if self.strictness == Strictness::Phrase {
            points::INEXACT_PATH_IN_PHRASE
        } else {
            points::INEXACT_PATH
        };
        Some(if all_equal { 0 } else { inexact + edits.min(6) as i32 * points::PATH_EDIT })
    }

    /// Whether the members of `parent` can be called on the type that the path names.
    fn through_receiver(&self, shelf: &Shelf<'_>, parent: u32) -> Option<Adjustment> {
        let parent = shelf.index.types().get(parent as usize)?;
        self.receivers.get_or_init(|| self.find_receivers()).iter().find_map(|(derefs, facts)| {
            let points = *derefs as i32 * points::PATH_THROUGH_DEREF;
            if *derefs > 0 && facts.is(parent.identity) {
                return Some(Adjustment { points, near: Some(Reason::DerefMethod) });
            }
            let through_trait = Adjustment {
                points: points + points::PATH_THROUGH_TRAIT,
                near: Some(Reason::TraitMethod),
            };
            facts.has_methods_of(shelf.index, parent).then_some(through_trait)
        })
    }

    fn find_receivers(&self) -> Vec<(usize, Facts<'a>)> {
        let Some((name, modules)) = self.segments.split_last() else { return Vec::new() };
        let named = Facts::gather(self.shelves, name, |index, ty| {
            lies_under(index.text(ty.module), modules)
        });
        let mut receivers = vec![(0, named)];
        let mut next = 0;
        while let Some((derefs, facts)) =
            receivers.get(next).filter(|(derefs, _)| *derefs < limits::DEREFS)
        {
            let targets = facts
                .derefs
                .iter()
                .filter_map(|(shelf, deref)| Facts::of_target(self.shelves, shelf.index, deref));
            for target in targets.map(|facts| (derefs + 1, facts)).collect::<Vec<_>>() {
                if receivers.iter().all(|(_, known)| known.identities != target.1.identities) {
                    receivers.push(target);
                }
            }
            next += 1;
        }
        receivers
    }
}

/// Segments are too short for a prepared search to pay.
fn contains(segment: &[u8], wanted: &[u8]) -> bool {
    wanted.is_empty()
        || segment.windows(wanted.len()).any(|window| window[0] == wanted[0] && window == wanted)
}
