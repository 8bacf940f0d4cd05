//! The impls that the indexes of all bundles know, and the entries of an impl's members.

use std::cmp::Reverse;
use std::collections::hash_map::Entry;
use std::hash::{BuildHasher, Hash, Hasher};

use foldhash::{HashMap, HashSet};
use percent_encoding::percent_decode_str;

use crate::base::text::{fold, identifiers, impl_header};
use crate::index::{
    BundleIdx, Idx, ImplIdx, ImplRecord, Index, ItemFlags, ItemIdx, NodeIdx, TypeIdentity,
    TypeRecord,
};
use crate::library::{Bundle, CrateInfo, Hit, Library};
use crate::model::{ImplSort, Kind};

/// A trait impl in the index of one of a library's bundles.
#[derive(Clone)]
pub(crate) struct IndexedImpl {
    bundle: Bundle,
    at: ImplIdx,
}

impl IndexedImpl {
    fn record(&self) -> &ImplRecord {
        self.bundle.index().impls().get(self.at)
    }

    pub fn header(&self) -> &str {
        self.bundle.index().text(self.record().header)
    }

    pub fn sort(&self) -> ImplSort {
        self.record().sort()
    }

    pub fn trait_identity(&self) -> TypeIdentity {
        self.record().implemented
    }

    /// The name of the struct, enum or union that it is for, whatever the header calls that.
    pub fn data_type(&self) -> Option<&str> {
        let index = self.bundle.index();
        let ty = index.type_at(index.referent(self.record().implementor_node()))?;
        let is_data = matches!(ty.kind(), Kind::Struct | Kind::Enum | Kind::Union);
        (is_data && !ty.module.is_empty()).then(|| index.text(ty.name))
    }

    /// The crate that it is written in.
    pub fn krate(&self) -> &CrateInfo {
        &self.bundle.crates()[self.record().krate.get()]
    }

    /// The name and the kind of each type in the trait, then in the implementing type and then in
    /// the conditions, with the item that declares it.
    pub fn types<'a>(
        &'a self,
        library: &'a Library,
    ) -> impl Iterator<Item = (&'a str, Kind, Option<Hit>)> {
        let (index, record) = (self.bundle.index(), self.record());
        let mut roots = vec![record.trait_node(), record.implementor_node()];
        roots.extend(record.conditions().flat_map(|(subject, bound)| [subject, bound]));
        types_in(index, roots).map(|ty| {
            let name = index.text(ty.name);
            (name, ty.kind(), library.declaration(name, ty.identity, &self.bundle))
        })
    }

    fn keys(&self, hasher: &impl BuildHasher) -> Keys {
        let (index, record) = (self.bundle.index(), self.record());
        let mut state = hasher.build_hasher();
        impl_header::title(self.header()).hash(&mut state);
        let (title, mut has_unknown_type) = (state.finish(), false);
        for ty in types_in(index, vec![record.trait_node(), record.implementor_node()]) {
            ty.identity.hash(&mut state);
            has_unknown_type |= ty.module.is_empty() && !ty.kind().is_built_in();
        }
        Keys { title, whole: state.finish(), has_unknown_type }
    }
}

/// What is equal for the same impl in two bundles, and on two pages of a re-exported type.
struct Keys {
    title: u64,
    /// Of the title and of what each name in it stands for.
    whole: u64,
    /// A page links no type of a crate that has no docs. Then only the title can be compared.
    has_unknown_type: bool,
}

/// The types that these nodes and those within them name, in the order of writing.
fn types_in(index: &Index, mut waiting: Vec<NodeIdx>) -> impl Iterator<Item = &TypeRecord> {
    waiting.reverse();
    let nodes = std::iter::from_fn(move || {
        let node = waiting.pop()?;
        waiting.extend(index.nodes()[node].children().rev());
        Some(node)
    });
    nodes.filter_map(|node| index.type_at(node))
}

/// What a page tells of a member of an impl.
pub(crate) struct MemberClues<'a> {
    pub kind: Kind,
    pub name: &'a str,
    /// The impl's anchor, as a link has it.
    pub impl_anchor: &'a str,
    pub trait_name: Option<&'a str>,
    pub is_blanket: bool,
    /// The impl's header and the member's declaration.
    pub code: &'a str,
    pub summary: &'a str,
}

impl Library {
    /// The impls of the trait, or for the type, that `of` declares, each once. Those of the crates
    /// for which `is_first` holds come first.
    pub(crate) fn indexed_impls(
        &self,
        of: &Hit,
        is_first: impl Fn(&str) -> bool,
    ) -> Vec<IndexedImpl> {
        let Some(own) = of.bundle().index().declared_type(of.item()) else { return Vec::new() };
        let mut bundles: Vec<&Bundle> = self.bundles().iter().collect();
        bundles.sort_by_key(|bundle| bundle.source() != of.bundle().source());
        let mut found = Vec::new();
        for bundle in bundles {
            let index = bundle.index();
            let positions: Vec<ImplIdx> = match of.kind() {
                Kind::Trait => index.impls_of(own.identity).to_vec(),
                _ => index.impls_for(own.identity, None).collect(),
            };
            found
                .extend(positions.into_iter().map(|at| IndexedImpl { bundle: bundle.clone(), at }));
        }
        found.retain(|block| block.sort() != ImplSort::Supertrait);
        // A bundle that lacks an impl's crate counts it to the crate on whose page it stands.
        found.sort_by_cached_key(|block| !is_first(block.krate().name()));
        let (mut titles, mut seen) = (HashMap::default(), HashSet::default());
        found.retain(|block| {
            let keys = block.keys(seen.hasher());
            let is_repeat = match titles.entry(keys.title) {
                Entry::Occupied(had_unknown_type) => {
                    *had_unknown_type.get() || keys.has_unknown_type
                }
                Entry::Vacant(place) => {
                    place.insert(keys.has_unknown_type);
                    false
                }
            };
            !is_repeat && seen.insert(keys.whole)
        });
        found
    }

    /// The item that declares a type: in `prefer` if that has the type's own crate, else the best.
    pub(super) fn declaration(
        &self,
        name: &str,
        identity: TypeIdentity,
        prefer: &Bundle,
    ) -> Option<Hit> {
        let in_bundle = |(number, index): (BundleIdx, &Index)| {
            let item = index.declaration_of(name, identity)?;
            let (bundle, key) = (self.bundle(number), index.key(item));
            let origin = index.catalog.origins.get(key.origin.get());
            let is_home = origin.is_some_and(|origin| bundle.crate_named(origin).is_some());
            Some(((is_home, bundle.source() == prefer.source(), key.importance), number, item))
        };
        let (_, number, item) = self.indexes().filter_map(in_bundle).max_by_key(|it| it.0)?;
        Some(Hit::of_item(self, number, item))
    }

    /// The entry of that very member of `owner`, if the index has one.
    pub(crate) fn member_of_impl(&self, owner: &Hit, clues: &MemberClues) -> Option<Hit> {
        let own = self.locate(owner)?;
        let index = self.index(own.bundle);
        let identity = index.declared_type(own.item)?.identity;
        let mut found: Vec<ItemIdx> = (index.items_named(&fold(clues.name)))
            .filter(|&item| index.parent(item).is_some_and(|parent| parent.identity == identity))
            .filter(|&item| clues.may_be(index, item))
            .collect();
        let hit = |item| Hit::of_item(self, own.bundle, item);
        let (code, summary) =
            (clues.code.to_lowercase(), Vec::from_iter(identifiers(clues.summary)));
        let code: HashSet<&str> = identifiers(&code).collect();
        // Old indexes name no impl, so there only its types and docs tell a member from namesakes.
        found.sort_by_cached_key(|&item| {
            let hit = hit(item);
            let signature = hit.indexed_call().unwrap_or_default().to_lowercase();
            let (known, unknown): (Vec<&str>, Vec<&str>) = identifiers(&signature)
                .filter(|word| word.len() > 1)
                .partition(|it| code.contains(it));
            let alike = identifiers(hit.description()).zip(&summary).take_while(|(a, b)| a == *b);
            (
                index.key(item).has(ItemFlags::BLANKET) != clues.is_blanket,
                impl_key(index, item) != clues.impl_anchor,
                index.path(item) != owner.full_path(),
                index.key(item).krate != index.key(own.item).krate,
                (unknown.len(), Reverse(known.len()), Reverse(alike.count())),
            )
        });
        found.first().map(|&item| hit(item))
    }
}

impl MemberClues<'_> {
    fn may_be(&self, index: &Index, item: ItemIdx) -> bool {
        let (key, own_trait, own_impl) =
            (index.key(item), index.trait_name(item), impl_key(index, item));
        // A repeated anchor ends in a number.
        let is_in_impl = (self.impl_anchor.strip_prefix(&own_impl))
            .is_some_and(|rest| rest.is_empty() || rest.parse::<i32>().is_ok());
        index.name(item) == self.name
            && key.kind() == self.kind
            && (own_trait.is_empty() || Some(own_trait) == self.trait_name)
            && (own_impl.is_empty() || self.impl_anchor.is_empty() || is_in_impl)
            && (self.is_blanket || !key.has(ItemFlags::BLANKET))
            && (self.trait_name.is_some() || !key.has(ItemFlags::IMPLEMENTATION))
    }
}

fn impl_key(index: &Index, item: ItemIdx) -> String {
    percent_decode_str(index.text(index.extra(item).impl_key)).decode_utf8_lossy().into_owned()
}
