//! How likely an item is to be the one that somebody wants, whatever they typed. Every signal is
//! computed from the docs themselves; `docs/search.md` lists them.

use std::ops::Range;

use foldhash::{HashMap, HashSet};

use super::identity::{Identities, is_behind_std};
use super::relations::{Relations, each_named_type};
use super::types::Types;
use crate::index::{ItemKey, Signals};
use crate::model::{Docs, Head, Item, Role, Text, TypeId};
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

/// Points that grow by `step` each time a count doubles.
fn per_doubling(step: f32, count: u32) -> f32 {
    step * (1.0 + count as f32).log2()
}

/// What is counted of one type or trait.
#[derive(Clone, Copy, Default)]
struct TypeCounts {
    /// Other types and modules whose signatures name it.
    users: u32,
    members: u32,
    traits: u32,
    implementors: u32,
    mentions: u32,
    in_prelude: bool,
    adapter: bool,
    deprecated: bool,
    unstable: bool,
}

impl TypeCounts {
    fn usage(&self) -> f32 {
        per_doubling(6.0, self.users)
            + per_doubling(4.0, self.members)
            + per_doubling(2.0, self.traits)
            + per_doubling(4.5, self.implementors)
    }
}

#[derive(Default)]
struct Census {
    types: HashMap<u64, TypeCounts>,
    /// The usage of the most used type in each module.
    modules: HashMap<Text, f32>,
    /// The number of functions and constants in each module.
    module_sizes: HashMap<Text, u32>,
    in_prelude: HashSet<u64>,
    /// On how many types a method of each name is inherent, and on how many it is undocumented.
    inherent: HashMap<Text, u32>,
    undocumented: HashMap<Text, u32>,
    /// By the position of the primary copy.
    mentions: Vec<u32>,
}

impl Census {
    fn take(docs: &Docs, types: &Types, identities: &Identities, relations: &Relations) -> Self {
        let mut census = Self { mentions: vec![0; docs.items.len()], ..Self::default() };
        let mut uses = HashSet::<(u64, u64)>::default();
        for (at, item) in docs.items.iter().enumerate() {
            let mentions = &mut census.mentions[identities.primary[at] as usize];
            *mentions = u32::from(item.mentions).max(*mentions);
            if item.parent.is_none() && is_prelude(&docs.strings[item.module]) {
                census.in_prelude.insert(identities.of_item[at]);
            }
            if identities.is_primary(at) && relations.trait_of[at].is_none() {
                census.count_item(docs, types, item, &mut uses);
            }
        }
        uses.into_iter().for_each(|(used, _)| census.types.entry(used).or_default().users += 1);
        let traits: HashMap<u32, u64> =
            relations.trait_of.iter().flatten().map(|&id| (id as u32, id)).collect();
        for row in relations.impls.iter().filter(|row| row.mention == 0) {
            census.types.entry(row.type_identity).or_default().traits += 1;
            census.types.entry(traits[&row.trait_identity]).or_default().implementors += 1;
        }
        for (at, item) in docs.items.iter().enumerate() {
            let Some(identity) = types.declared_by(at) else { continue };
            let counts = census.types.entry(identity).or_default();
            if identities.is_primary(at) {
                counts.in_prelude = census.in_prelude.contains(&identities.of_item[at]);
                (counts.deprecated, counts.unstable) = (item.deprecated, item.unstable);
                counts.mentions = census.mentions[at];
            }
            if item.kind != Kind::Primitive {
                let best = census.modules.entry(item.module).or_default();
                *best = best.max(counts.usage());
            }
        }
        census
    }

    fn count_item(
        &mut self,
        docs: &Docs,
        types: &Types,
        item: &Item,
        uses: &mut HashSet<(u64, u64)>,
    ) {
        let parent = item.parent.map(|parent| types.identity(parent));
        match parent {
            Some(_) if item.kind == Kind::Method && item.summary.is_empty() => {
                *self.undocumented.entry(item.name).or_default() += 1;
            }
            Some(parent) if item.kind.is_callable() && !item.unstable && !item.deprecated => {
                self.types.entry(parent).or_default().members += 1;
                *self.inherent.entry(item.name).or_default() += 1;
            }
            None => *self.module_sizes.entry(item.module).or_default() += 1,
            Some(_) => {}
        }
        let Some(signature) = item.signature.map(|id| &docs.signatures[id.0 as usize]) else {
            return;
        };
        let user = parent.unwrap_or(item.module.0.into());
        each_named_type(signature, &mut |id| {
            if types.identity(id) != user {
                uses.insert((types.identity(id), user));
            }
        });
        if let Some(Head::Named(result)) = signature.outputs.first().map(|ty| ty.head)
            && item.kind.is_callable()
            && !item.unstable
            && docs.types[result.0 as usize].kind == Kind::Struct
            && is_named_after(
                &docs.strings[docs.types[result.0 as usize].name],
                &docs.strings[item.name],
            )
        {
            self.types.entry(types.identity(result)).or_default().adapter = true;
        }
    }
}

fn is_named_after(type_name: &str, function: &str) -> bool {
    let letters = function.bytes().filter(|&byte| byte != b'_');
    letters.eq(type_name.bytes().map(|byte| byte.to_ascii_lowercase()))
}

fn below_crate(module: &str) -> impl Iterator<Item = &str> {
    module.split(':').step_by(2).skip(1)
}

fn is_prelude(module: &str) -> bool {
    let mut segments = below_crate(module);
    let is_edition = |name: &str| name.ends_with(|last: char| last.is_ascii_digit());
    segments.next() == Some("prelude") && segments.all(is_edition)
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
            Module => -10.0,
            Constant | Static | Variant => -10.0,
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
        let is_primitive = |id: TypeId| self.docs.types[id.0 as usize].kind == Kind::Primitive;
        // An exported macro needs no prelude to be at hand.
        if item.kind != Kind::Macro && self.census.in_prelude.contains(&self.identities.of_item[at])
        {
            20.0
        } else if self.parent_counts(item).is_some_and(|parent| parent.in_prelude)
            || item.parent.is_some_and(is_primitive)
        {
            8.0
        } else {
            0.0
        }
    }

    fn path(&self, item: &Item) -> f32 {
        let module = &self.docs.strings[item.module];
        let depth = below_crate(module).count().clamp(1, 5) - 1;
        let is_platform_module =
            || is_for_one_platform(&join_path(module, &self.docs.strings[item.name]));
        let one_platform = if item.kind == Kind::Module {
            is_platform_module()
        } else {
            is_for_one_platform(module)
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
