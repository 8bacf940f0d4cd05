//! Which cargo features the items of a crate stand behind, as its source code tells.
//!
//! Docs lack what was switched off, and seldom say what the rest needs. So the crate's modules are
//! read for their public names and the `cfg` attributes around each. Nothing is compiled or expanded.

mod scan;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;
use std::collections::BTreeSet;

use foldhash::HashMap;

use super::condition::{Condition, IsOn};
use super::manifest::is_feature_name;
use crate::base::text::equal_ignoring_case;

/// Gives a file by its path, with `/`, from the folder of the crate's root file.
pub(super) type ReadFile<'a> = &'a dyn Fn(&str) -> Option<String>;

#[derive(Debug, Default)]
pub(crate) struct Gates {
    places: Vec<Place>,
    /// For each public name, the places that declare or re-export it.
    declared: HashMap<String, Vec<usize>>,
}

/// An item, or anything that holds items.
#[derive(Debug)]
struct Place {
    parent: Option<usize>,
    scope: Scope,
    conditions: Vec<Condition>,
}

/// What a place adds to the path of the items in it.
#[derive(Debug)]
enum Scope {
    Nothing,
    Module(String),
    Type(String),
}

/// A declaration that a path may mean.
#[derive(Debug)]
pub(crate) struct Gated {
    /// The features that would have to be switched on.
    pub lacking: Vec<String>,
    /// False if only its name fits the path.
    pub is_sure: bool,
}

impl Gates {
    /// The declarations of the last name of a path within the crate, the likeliest first. Those
    /// that no feature gives on this machine are left out.
    pub fn of_path(&self, path: &[&str], is_on: IsOn) -> Vec<Gated> {
        let Some((name, outer)) = path.split_last() else { return Vec::new() };
        let mut found = Vec::new();
        for &place in self.declared.get(*name).into_iter().flatten() {
            if let Some(lacking) = self.lacking(place, is_on) {
                let (is_sure, distance) = self.fit(place, outer);
                found.push((distance, Gated { lacking, is_sure }));
            }
        }
        found.sort_by_key(|(distance, it)| (Reverse(it.is_sure), *distance, it.lacking.len()));
        found.into_iter().map(|(_, gated)| gated).collect()
    }

    /// Every feature that some module or public item depends on.
    pub fn features(&self) -> BTreeSet<&str> {
        let conditions = self.places.iter().flat_map(|place| &place.conditions);
        conditions.flat_map(Condition::features).filter(|name| is_feature_name(name)).collect()
    }

    fn outwards(&self, from: usize) -> impl Iterator<Item = &Place> {
        std::iter::successors(Some(&self.places[from]), |it| Some(&self.places[it.parent?]))
    }

    fn lacking(&self, place: usize, is_on: IsOn) -> Option<Vec<String>> {
        let mut lacking = BTreeSet::new();
        for condition in self.outwards(place).flat_map(|place| &place.conditions) {
            lacking.extend(condition.lacking(is_on)?);
        }
        Some(lacking.into_iter().map(str::to_owned).collect())
    }

    /// Whether a declaration can lie under `outer`, and how far its own modules are from that. They
    /// need not agree, as most items are re-exported from private modules.
    fn fit(&self, place: usize, outer: &[&str]) -> (bool, usize) {
        let (mut owner, mut modules) = (None, Vec::new());
        for place in self.outwards(place) {
            match &place.scope {
                Scope::Nothing => {}
                Scope::Module(name) => modules.push(name.as_str()),
                Scope::Type(name) => owner = owner.or(Some(name)),
            }
        }
        let last = outer.last().copied().unwrap_or_default();
        let named = outer.iter().filter(|segment| modules.contains(segment)).count();
        let is_sure = match owner {
            Some(owner) => equal_ignoring_case(owner, last),
            None => outer.is_empty() || (named > 0 && !last.starts_with(char::is_uppercase)),
        };
        (is_sure, 4 * (outer.len() - named) + modules.len().saturating_sub(named))
    }
}
