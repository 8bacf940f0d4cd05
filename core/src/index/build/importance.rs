//! How likely an item is to be the one that somebody wants, whatever they typed. Every signal is
//! computed from the docs themselves; `docs/ranking.md` lists them.

use rayon::prelude::*;

use super::census::{Census, TypeCounts, below_crate};
use super::identity::Identities;
use super::traces::Traces;
use super::types::Types;
use crate::base::pool;
use crate::base::text::join_path;
use crate::index::{Idx, Signals, TypeIdentity};
use crate::model::{Category, Docs, Entry, Kind, StrId, is_behind_std};
use crate::weights::importance::*;
use crate::weights::per_doubling;

pub(super) struct Judge<'a> {
    pub docs: &'a Docs,
    pub types: &'a Types,
    pub identities: &'a Identities,
    pub traces: &'a Traces,
    pub census: &'a Census,
}

impl Judge<'_> {
    pub fn signals_of_items(&self) -> Vec<Signals> {
        let items = (0..self.docs.items.len()).into_par_iter().with_min_len(1024);
        pool::install(|| items.map(|at| self.signals(at)).collect())
    }

    fn counts(&self, identity: Option<TypeIdentity>) -> Option<&TypeCounts> {
        self.census.types.get(&identity?)
    }

    fn parent_counts(&self, item: &Entry) -> Option<&TypeCounts> {
        self.counts(item.rust.parent.map(|parent| self.types.identity(parent)))
    }

    /// A copy has the signals of the primary one, so that only its path can set it apart.
    fn signals(&self, at: usize) -> Signals {
        let primary = self.identities.primary[at] as usize;
        let (own, item) = (&self.docs.items[at], &self.docs.items[primary]);
        let is_other_impl = own.scope == item.scope;
        let for_copy = match own.kind {
            Kind::Import if primary != at => COPY_WITHOUT_PAGE,
            _ if is_other_impl => 0.0,
            _ => COPY,
        };
        Signals {
            kind: self.kind(primary) as i8,
            usage: self.usage(primary) as i8,
            mentions: self.mentions(primary) as i8,
            prelude: self.prelude(primary) as i8,
            path: (self.path(primary) + for_copy) as i8,
            krate: self.krate(primary) as i8,
            status: self.status(if is_other_impl { own } else { item }) as i8,
            boilerplate: self.boilerplate(at) as i8,
        }
    }

    fn kind(&self, at: usize) -> f32 {
        let item = &self.docs.items[at];
        if item.kind == Kind::Struct && self.census.adapters.contains(&at) {
            return ADAPTER;
        }
        for_kind(item.kind, item.category())
    }

    fn usage(&self, at: usize) -> f32 {
        let item = &self.docs.items[at];
        let of_module = |module: StrId| self.census.modules.get(&module).copied().unwrap_or(0.0);
        if let Some(counts) = self.counts(self.types.declared_by(at)) {
            return counts.usage();
        }
        if item.rust.parent.is_some() {
            let namesakes = self.census.inherent.get(&item.name).copied().unwrap_or(0);
            return MEMBER_SHARE * self.parent_counts(item).map_or(0.0, TypeCounts::usage)
                + per_doubling(SHARED_NAME_STEP, namesakes.saturating_sub(1));
        }
        match item.kind {
            Kind::Module => {
                let path = join_path(&self.docs.strings[item.scope], &self.docs.strings[item.name]);
                MODULE_SHARE * self.docs.strings.find(&path).map_or(0.0, of_module)
            }
            Kind::Keyword | Kind::Crate | Kind::Macro | Kind::Attribute => UNCOUNTABLE_USAGE,
            _ => FREE_ITEM + NEIGHBOUR_SHARE * of_module(item.scope),
        }
    }

    fn mentions(&self, at: usize) -> f32 {
        let item = &self.docs.items[at];
        let own = self.census.mentions[at];
        let points = |step: f32, quarters: u32| step * (1.0 + quarters as f32 / 4.0).log2();
        match self.parent_counts(item) {
            Some(parent) => {
                points(MEMBER_MENTIONS_STEP, own) + points(PARENT_MENTIONS_STEP, parent.mentions)
            }
            None if item.kind == Kind::Module => points(MODULE_MENTIONS_STEP, own),
            None => points(MENTIONS_STEP, own),
        }
    }

    fn prelude(&self, at: usize) -> f32 {
        let item = &self.docs.items[at];
        // An exported macro needs no prelude to be at hand.
        if item.kind != Kind::Macro && self.census.in_prelude.contains(&self.identities.of_item[at])
        {
            IN_PRELUDE
        } else if self.parent_counts(item).is_some_and(|parent| parent.in_prelude)
            || self.docs.has_parent_of_kind(item, Kind::Primitive)
        {
            MEMBER_AT_HAND
        } else {
            0.0
        }
    }

    fn path(&self, at: usize) -> f32 {
        let item = &self.docs.items[at];
        let module = &self.docs.strings[item.scope];
        let reexported = match self.parent_counts(item) {
            Some(parent) => parent.depth,
            None => self.census.depths.get(&self.identities.of_item[at]).copied(),
        };
        let depth = below_crate(module).count().min(reexported.unwrap_or(usize::MAX));
        let mut points = DEPTH * (depth.clamp(1, DEEPEST) - 1) as f32;
        // Macros and what the language provides have no other place.
        let has_no_choice = matches!(item.kind.category(), Category::Macro | Category::Document)
            || matches!(item.kind, Kind::Primitive | Kind::Crate | Kind::Module)
            || self.docs.has_parent_of_kind(item, Kind::Primitive);
        if depth == 0 && !has_no_choice {
            points += AT_ROOT;
        }
        if item.rust.parent.is_none()
            && let Some(size) = self.census.module_sizes.get(&item.scope)
        {
            points += per_doubling(CROWD_STEP, size / CROWD);
        }
        let is_platform = |name: &str| PLATFORM_MODULES.contains(&name);
        if below_crate(module).any(is_platform)
            || (item.kind == Kind::Module && is_platform(&self.docs.strings[item.name]))
        {
            points += ONE_PLATFORM;
        }
        points
    }

    fn krate(&self, at: usize) -> f32 {
        let krate = &self.docs.crates[self.docs.items[at].krate as usize];
        let origins = &self.identities.origin_names;
        let origin = origins.get(self.identities.origin[at].get()).map_or("", String::as_str);
        if krate.name == "std" {
            STD
        } else if is_behind_std(&krate.name) {
            BEHIND_STD
        } else if origin == "std" || is_behind_std(origin) {
            TAKEN_FROM_STD
        } else {
            for_role(krate.role)
        }
    }

    fn status(&self, item: &Entry) -> f32 {
        let (name, summary) = (&self.docs.strings[item.name], &self.docs.strings[item.summary]);
        let parent = self.parent_counts(item).copied().unwrap_or_default();
        let penalties = [
            (DEPRECATED, item.deprecated || parent.deprecated),
            (UNSTABLE, item.unstable || parent.unstable),
            (UNCHECKED, name.contains("unchecked")),
            (LEADING_UNDERSCORE, name.starts_with('_')),
            (UNDOCUMENTED, summary.is_empty()),
        ];
        penalties.into_iter().filter(|&(_, applies)| applies).map(|(points, _)| points).sum()
    }

    fn boilerplate(&self, at: usize) -> f32 {
        let item = &self.docs.items[at];
        if let Some(implemented) = self.traces.trait_of[at] {
            let implementors = self.counts(Some(implemented)).map_or(0, |it| it.implementors);
            let step =
                if item.summary.is_empty() { UNDOCUMENTED_IMPL_STEP } else { DOCUMENTED_IMPL_STEP };
            return IMPL_MEMBER + per_doubling(step, implementors);
        }
        if item.summary.is_empty() && item.rust.parent.is_some() {
            let repeats = self.census.undocumented.get(&item.name).copied().unwrap_or(0);
            return per_doubling(REPEATS_STEP, repeats / REPEATS);
        }
        0.0
    }
}
