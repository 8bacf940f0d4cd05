//! Whether the path in front of a name fits the module or type that an item belongs to.

use std::cell::OnceCell;

use foldhash::HashMap;
use memchr::memmem;

use super::facts::{Facts, lies_under};
use super::points;
use super::shelf::Shelf;
use crate::row::Reason;
use crate::text::distance::Pattern;

/// `String` to `str` is one step; longer chains are rare, and a cycle must end.
const MOST_DEREFS: usize = 3;

#[derive(Clone, Copy, Default)]
pub(super) struct PathFit {
    pub points: i32,
    pub near: Option<Reason>,
}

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
    patterns: Vec<Pattern>,
    strictness: Strictness,
    /// The most edits that a segment may be off by.
    budget: usize,
    /// The type that the last segment names, then what it dereferences to, step by step.
    receivers: OnceCell<Vec<(usize, Facts<'a>)>>,
    known: HashMap<(u32, u32), Option<PathFit>>,
}

impl<'a> PathMatcher<'a> {
    pub fn new(shelves: &'a [Shelf<'a>], path: &[String], strictness: Strictness) -> Self {
        let segments: Vec<String> = path.iter().map(|segment| segment.to_lowercase()).collect();
        let patterns = segments.iter().map(|segment| Pattern::new(segment)).collect();
        let budget = segments.iter().map(String::len).sum::<usize>() / 3;
        Self {
            shelves,
            segments,
            patterns,
            strictness,
            budget,
            receivers: OnceCell::new(),
            known: HashMap::default(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.segments.is_empty()
    }

    #[inline]
    pub fn fit(&mut self, shelf: &Shelf<'_>, scope: u32) -> Option<PathFit> {
        if self.is_empty() {
            return Some(PathFit::default());
        }
        if let Some(&known) = self.known.get(&(shelf.number, scope)) {
            return known;
        }
        let fit = self.work_out(shelf, scope);
        self.known.insert((shelf.number, scope), fit);
        fit
    }

    pub fn work_out(&self, shelf: &Shelf<'_>, scope: u32) -> Option<PathFit> {
        let scope = &shelf.index.scopes()[scope as usize];
        let path = shelf.index.texts().get(scope.segments);
        let written = self.best_run(path).map(|points| PathFit { points, near: None });
        if written.is_some_and(|fit| fit.points == 0) {
            return written;
        }
        let skipping = || {
            let fits = self.segments.len() > 1
                && lies_under(shelf.index.text(scope.segments), &self.segments);
            fits.then_some(PathFit {
                points: points::PATH_WITH_SKIPS,
                near: Some(Reason::SkippedModules),
            })
        };
        match (written, self.through_receiver(shelf, scope.parent).or_else(skipping)) {
            (Some(written), Some(other)) => {
                Some(PathFit { points: written.points.max(other.points), near: None })
            }
            (written, other) => written.or(other),
        }
    }

    /// The points of the best run of consecutive segments that fits the query's.
    fn best_run(&self, path: &[u8]) -> Option<i32> {
        let mut run = path.rsplit(|&byte| byte == b':');
        let mut best = None;
        for gap in 0.. {
            best = best.max(
                self.run_points(run.clone()).map(|points| points + gap.min(3) * points::PATH_GAP),
            );
            if best.is_some_and(|points| points > points::INEXACT_PATH) || run.next().is_none() {
                break;
            }
        }
        best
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
                Some(cost) if cost <= self.budget && memmem::find(segment, wanted).is_some() => {
                    cost
                }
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
    fn through_receiver(&self, shelf: &Shelf<'_>, parent: u32) -> Option<PathFit> {
        let parent = shelf.index.types().get(parent as usize)?;
        self.receivers.get_or_init(|| self.find_receivers()).iter().find_map(|(derefs, facts)| {
            let points = *derefs as i32 * points::PATH_THROUGH_DEREF;
            if *derefs > 0 && facts.is(parent.identity) {
                return Some(PathFit { points, near: Some(Reason::DerefMethod) });
            }
            let through_trait = PathFit {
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
            receivers.get(next).filter(|(derefs, _)| *derefs < MOST_DEREFS)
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
