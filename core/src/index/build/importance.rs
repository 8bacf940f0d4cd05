//! How likely an item is to be the one that somebody wants, whatever they typed. Every signal is
//! computed from the docs themselves; `docs/search.md` lists them.

use std::ops::Range;

use super::census::{Census, TypeCounts, below_crate, per_doubling};
use super::identity::Identities;
use super::relations::Relations;
use super::types::Types;
use crate::index::{ItemKey, Signals};
use crate::model::{Docs, Item, Role, Text, is_behind_std};
use crate::text::join_path;
use crate::{Kind, parallel};

/// The signals and the `ItemKey` flags of every item.
pub(super) fn weigh(
    docs: &Docs,
    types: &Types,
    identities: &Identities,
    relations: &Relations,
) -> (Vec<Signals>, Vec<u8>) {
    let census = Census::take(docs, types, identities, relations);
    let judge = Judge { docs, types, identities, relations, census };
    let weigh_run = |run: Range<usize>| -> Vec<_> {
        run.map(|at| (judge.signals(at), judge.flags(at))).collect()
    };
    let (middle, end) = (docs.items.len() / 2, docs.items.len());
    let (first, second) = parallel::both(|| weigh_run(0..middle), || weigh_run(middle..end));
    first.into_iter().chain(second).unzip()
}

fn is_for_one_platform(module: &str) -> bool {
    const PLATFORM_MODULES: &[&str] =
        &["arch", "os", "sys", "unix", "windows", "linux", "wasi", "intrinsics", "simd"];
    below_crate(module).any(|segment| PLATFORM_MODULES.contains(&segment))
}

struct Judge<'a> {
    docs: &'a Docs,
    types: &'a Types,
    identities: &'a Identities,
    relations: &'a Relations,
    census: Census,
}

impl Judge<'_> {
    fn counts(&self, identity: Option<u64>) -> Option<&TypeCounts> {
        self.census.types.get(&identity?)
    }

    fn parent_counts(&self, item: &Item) -> Option<&TypeCounts> {
        self.counts(item.parent.map(|parent| self.types.identity(parent)))
    }

    /// A type that mostly serves as the result of the function that it is named after.
    fn is_adapter(&self, at: usize) -> bool {
        self.counts(self.types.declared_by(at))
            .is_some_and(|counts| counts.adapter && counts.members < 8 && counts.users < 6)
    }

    fn is_redundant(&self, at: usize) -> bool {
        self.docs.items.get(self.identities.declaration[at] as usize).is_some_and(|declared| {
            let is_required = declared.kind == Kind::RequiredMethod;
            let says_less =
                match (self.docs.items[at].summary.is_empty(), declared.summary.is_empty()) {
                    (true, false) => true,
                    (false, true) => false,
                    _ => is_required,
                };
            says_less && !declared.unstable && !declared.deprecated
        })
    }

    fn flags(&self, at: usize) -> u8 {
        let item = &self.docs.items[at];
        let flags = [
            (ItemKey::DEPRECATED, item.deprecated),
            (ItemKey::UNSTABLE, item.unstable),
            (ItemKey::COPY, !self.identities.is_primary(at)),
            (ItemKey::ADAPTER, self.is_adapter(at)),
            (ItemKey::IMPLEMENTATION, self.relations.trait_of[at].is_some()),
            (ItemKey::ON_MACRO_PAGE, item.on_macro_page),
            (ItemKey::REDUNDANT, self.is_redundant(at)),
        ];
        flags.into_iter().filter(|&(_, set)| set).fold(0, |all, (flag, _)| all | flag)
    }

    /// A copy has the signals of the primary one, so that only its path can set it apart.
    fn signals(&self, at: usize) -> Signals {
        let primary = self.identities.primary[at] as usize;
        let is_other_impl = self.docs.items[at].module == self.docs.items[primary].module;
        let item = &self.docs.items[primary];
        let copy_penalty = match self.docs.items[at].kind {
            Kind::Import if primary != at => 60.0,
            _ if is_other_impl => 0.0,
            _ => 8.0,
        };
        Signals {
            kind: self.kind(primary) as i8,
            usage: self.usage(primary) as i8,
            mentions: self.mentions(primary) as i8,
            prelude: self.prelude(primary) as i8,
            path: (self.path(item) - copy_penalty) as i8,
            krate: self.krate(primary) as i8,
            status: self.status(if is_other_impl { &self.docs.items[at] } else { item }) as i8,
            boilerplate: self.boilerplate(at) as i8,
        }
    }

    fn kind(&self, at: usize) -> f32 {
        use Kind::*;
        match self.docs.items[at].kind {
            Struct if self.is_adapter(at) => -25.0,
            Struct | Enum | Trait | Union | Primitive => 15.0,
            // A method is as often looked up by its type; a function has only its name.
            Function => 20.0,
            Macro | Keyword | Crate | Attribute => 15.0,
            Method | RequiredMethod | AttributeMacro | DeriveMacro => 10.0,
            TypeAlias | TraitAlias | AssociatedConstant => 0.0,
            Module | Constant | Static | Variant => -10.0,
            Field | AssociatedType | ForeignType | Existential => -25.0,
            Import | Impl | Generic => -50.0,
        }
    }

    fn usage(&self, at: usize) -> f32 {
        let item = &self.docs.items[at];
        let of_module = |module: Option<Text>| {
            module.and_then(|module| self.census.modules.get(&module)).copied()
        };
        if let Some(counts) = self.counts(self.types.declared_by(at)) {
            return counts.usage();
        }
        if item.parent.is_some() {
            let shared_name =
                self.census.inherent.get(&item.name).map_or(0, |&count| count.saturating_sub(1));
            return 0.6 * self.parent_counts(item).map_or(0.0, TypeCounts::usage)
                + per_doubling(1.5, shared_name);
        }
        match item.kind {
            Kind::Module => {
                let path =
                    join_path(&self.docs.strings[item.module], &self.docs.strings[item.name]);
                0.5 * of_module(self.docs.strings.find(&path)).unwrap_or(0.0)
            }
            Kind::Keyword | Kind::Crate | Kind::Macro | Kind::Attribute => 35.0,
            _ => 15.0 + 0.4 * of_module(Some(item.module)).unwrap_or(0.0),
        }
    }

    fn mentions(&self, at: usize) -> f32 {
        let item = &self.docs.items[at];
        let own = self.census.mentions[at];
        let points = |step: f32, quarters: u32| step * (1.0 + quarters as f32 / 4.0).log2();
        match self.parent_counts(item) {
            Some(parent) => points(9.0, own) + points(4.0, parent.mentions),
            None if item.kind == Kind::Module => points(5.0, own),
            None => points(11.0, own),
        }
    }

    fn prelude(&self, at: usize) -> f32 {
        let item = &self.docs.items[at];

        // An exported macro needs no prelude to be at hand.
        if item.kind != Kind::Macro && self.census.in_prelude.contains(&self.identities.of_item[at])
        {
            20.0
        } else if self.parent_counts(item).is_some_and(|parent| parent.in_prelude)
            || self.docs.has_parent_of_kind(item, Kind::Primitive)
        {
            8.0
        } else {
            0.0
        }
    }

    fn path(&self, item: &Item) -> f32 {
        let module = &self.docs.strings[item.module];
        let depth = below_crate(module).count().clamp(1, 5) - 1;
        let one_platform = match item.kind {
            Kind::Module => is_for_one_platform(&join_path(module, &self.docs.strings[item.name])),
            _ => is_for_one_platform(module),
        };
        // One of thousands in a module is hardly the one that people look up by heart.
        let crowd = self.census.module_sizes.get(&item.module).filter(|_| item.parent.is_none());
        let crowd = crowd.map_or(0.0, |&size| per_doubling(4.0, size / 128));
        -6.0 * depth as f32 - crowd - if one_platform { 40.0 } else { 0.0 }
    }

    fn krate(&self, at: usize) -> f32 {
        let krate = &self.docs.crates[self.docs.items[at].krate as usize];
        let origin = self
            .identities
            .origin_names
            .get(usize::from(self.identities.origin[at]))
            .map_or("", String::as_str);
        let is_standard = |name: &str| name == "std" || is_behind_std(name);
        match krate.role {
            _ if krate.name == "std" => 35.0,
            _ if is_behind_std(&krate.name) => 0.0,
            // Its place is in std's own docs.
            _ if is_standard(origin) => -60.0,
            Role::Own => 70.0,
            Role::Direct => 15.0,
            Role::Standalone => 0.0,
            Role::Indirect => -30.0,
        }
    }

    fn status(&self, item: &Item) -> f32 {
        let (name, summary) = (&self.docs.strings[item.name], &self.docs.strings[item.summary]);
        let parent = self.parent_counts(item).copied().unwrap_or_default();
        let penalties = [
            (80.0, item.deprecated || parent.deprecated || is_superseded(summary)),
            (60.0, item.unstable || parent.unstable),
            (20.0, name.contains("unchecked")),
            (20.0, name.starts_with('_')),
            (12.0, summary.is_empty()),
        ];
        -penalties
            .into_iter()
            .filter(|&(_, applies)| applies)
            .map(|(points, _)| points)
            .sum::<f32>()
    }

    fn boilerplate(&self, at: usize) -> f32 {
        let item = &self.docs.items[at];
        let repeats = self.census.undocumented.get(&item.name).copied().unwrap_or(0);
        match self.relations.trait_of[at] {
            Some(implemented) => {
                let implementors =
                    self.counts(Some(implemented)).map_or(0, |counts| counts.implementors);
                -(15.0
                    + per_doubling(if item.summary.is_empty() { 5.0 } else { 1.0 }, implementors))
            }
            None if item.summary.is_empty() && item.parent.is_some() => {
                -per_doubling(7.0, repeats / 4)
            }
            None => 0.0,
        }
    }
}

/// Items that are to be deprecated some day carry no flag, but their summary sends people
/// elsewhere.
fn is_superseded(summary: &str) -> bool {
    (summary.contains("Use \u{1}") && !summary.starts_with("Use "))
        || summary.starts_with("Deprecated")
}
