//! The types whose members can follow a path: the one that it names, what that dereferences to, and
//! the traits of each.

use super::adjustment::Adjustment;
use super::facts::{TypeFacts, lies_under};
use super::view::{BundleView, aliases};
use crate::base::limits;
use crate::base::text::fold;
use crate::index::{AliasRecord, Index, TypeRecord};
use crate::library::matched::Reason;
use crate::library::rust::{Evidence, KnownType, TraitSolver};
use crate::weights::path as points;

pub(super) struct Receivers<'a> {
    /// The named type first, then what it dereferences to, step by step.
    steps: Vec<DerefStep<'a>>,
    /// The types that have the last segment as a doc alias, as `pointer` has `ptr`.
    nicknamed: Vec<KnownType>,
    /// Whether the path names the types by the language's rules, and not by likeness.
    is_resolved: bool,
    solver: Option<TraitSolver<'a>>,
}

struct DerefStep<'a> {
    derefs: usize,
    facts: TypeFacts<'a>,
}

impl<'a> Receivers<'a> {
    /// `segments` are in lower case. `resolved` is what they name as typed, if anything.
    pub fn new(views: &'a [BundleView<'a>], segments: &[String], resolved: &[KnownType]) -> Self {
        let (name, modules) = segments.split_last().map_or(("", segments), |(a, b)| (a, b));
        let facts = match resolved {
            [] => TypeFacts::gather(views, name, |it, ty| lies_under(it.text(ty.module), modules)),
            _ => TypeFacts::of(views, resolved.to_vec()),
        };
        let mut steps = vec![DerefStep { derefs: 0, facts }];
        let mut next = 0;
        while next < steps.len() && steps[next].derefs < limits::DEREFS {
            let derefs = steps[next].derefs + 1;
            for (view, deref) in steps[next].facts.derefs.clone() {
                if let Some(facts) = TypeFacts::of_target(views, view.index, deref)
                    && steps.iter().all(|known| known.facts.identities != facts.identities)
                {
                    steps.push(DerefStep { derefs, facts });
                }
            }
            next += 1;
        }
        Self {
            steps,
            nicknamed: nicknamed(views, name),
            is_resolved: !resolved.is_empty(),
            solver: views.first().map(|view| TraitSolver::new(view.library)),
        }
    }

    /// How the members of `parent` can be reached from the path, if they can.
    pub fn fit(&self, index: &Index, parent: &TypeRecord) -> Option<Adjustment> {
        let near = |points: i32, reason: Reason| Some(Adjustment { points, near: Some(reason) });
        for DerefStep { derefs, facts } in &self.steps {
            let points = *derefs as i32 * points::THROUGH_DEREF;
            if facts.is(parent.identity) {
                if *derefs > 0 {
                    return near(points, Reason::DerefMethod);
                } else if self.is_resolved {
                    return near(0, Reason::OtherPath);
                } else if facts.aliased.contains(&parent.identity) {
                    return near(points::THROUGH_ALIAS, Reason::TypeAlias);
                }
                continue;
            }
            match facts.has_methods_of(self.solver.as_ref()?, index, parent) {
                Some(Evidence::Trivial) => {
                    return near(points::THROUGH_BLANKET, Reason::TraitMethod);
                }
                Some(_) => return near(points + points::THROUGH_TRAIT, Reason::TraitMethod),
                None => {}
            }
        }
        let is_nicknamed = self.nicknamed.iter().any(|ty| ty.identity == parent.identity);
        near(points::THROUGH_ALIAS, Reason::OtherPath).filter(|_| is_nicknamed)
    }
}

fn nicknamed(views: &[BundleView<'_>], name: &str) -> Vec<KnownType> {
    let declared = |(BundleView { index, .. }, alias): (&BundleView<'_>, &AliasRecord)| {
        let ty = index.declared_type(alias.item)?;
        Some(KnownType { name: index.text(ty.name).to_lowercase(), identity: ty.identity })
    };
    aliases(views, &fold(name)).filter_map(declared).collect()
}
