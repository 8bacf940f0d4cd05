//! The functions that return a type and those that take it, for the type's own page.
//!
//! Unlike a search, this goes by the type's identity: `std::fs::File` is not `tokio::fs::File`.

use std::cmp::Reverse;

use foldhash::HashSet;

use crate::index::{
    BundleIdx, Index, ItemFlags, ItemIdx, NodeIdx, Side, SignatureRecord, TypeIdentity, TypeRecord,
};
use crate::library::rust::{Named, PathResolver};
use crate::library::{Bundle, Hit, Library};
use crate::model::Kind;
use crate::weights::uses as points;

const MOST_SHOWN: usize = 12;
/// Of each bundle. Signatures and their items come best first, so little is lost.
const MOST_SIGNATURES: usize = 2000;
const MOST_CANDIDATES: usize = 150;
const MOST_OF_ONE_SIGNATURE: usize = 64;
/// Of the members of trait impls, only these tell more than their trait's own declaration does.
const TELLING_IMPL_MEMBERS: [&str; 4] = ["from", "try_from", "next", "poll_next"];
const POINTERS: [&str; 5] = ["Box", "Rc", "Arc", "Pin", "Cow"];
/// Names that many unrelated functions have.
const COMMON_NAMES: [&str; 4] = ["new", "from", "build", "parse"];

impl Library {
    /// The best functions that give a value of this type or trait, other than its own members.
    pub(crate) fn producers(&self, of: &Hit) -> Vec<Hit> {
        self.uses(of, Side::Output)
    }

    /// The best functions that take a value of this type or trait, other than its own members.
    pub(crate) fn consumers(&self, of: &Hit) -> Vec<Hit> {
        self.uses(of, Side::Input)
    }

    fn uses(&self, of: &Hit, side: Side) -> Vec<Hit> {
        let items = self.locate(of).filter(|_| of.header().is_none()).into_iter().collect();
        let types = PathResolver::new(self).types_of(&Named { items, ..Named::default() });
        let owners: Vec<TypeIdentity> = types.iter().map(|ty| ty.identity).collect();
        // `type Response<T = Body> = http::Response<T>` is its target, but `io::Result` is not.
        let renamings = types.iter().take_while(|ty| self.only_renames(ty.identity)).count();
        let home = of.defining_crate();
        let version_in = |bundle: &Bundle| bundle.crate_named(home)?.version.clone();
        let own_version = version_in(of.bundle());
        let mut candidates = Vec::new();
        for (bundle, index) in self.indexes() {
            let versions = version_in(self.bundle(bundle)).zip(own_version.as_ref());
            if versions.is_some_and(|(version, own)| version != *own) {
                continue;
            }
            for wanted in types.iter().take(1 + renamings) {
                let mut records = index.type_records_named(&wanted.name).iter();
                if let Some(ty) = records.find(|ty| ty.identity == wanted.identity) {
                    let finder = Finder { bundle, index, ty, owners: &owners, home };
                    candidates.extend(finder.candidates(side));
                }
            }
        }
        pick_varied(candidates)
            .into_iter()
            .map(|it| Hit::of_item(self, it.bundle, it.item))
            .collect()
    }

    /// Whether a type is an alias that fixes none of its target's arguments.
    fn only_renames(&self, alias: TypeIdentity) -> bool {
        self.indexes().any(|(_, index)| {
            let nodes = index.nodes();
            let Some(target) = index.alias_target(alias) else { return false };
            index.type_at(target).is_some_and(|ty| ty.kind() != Kind::Primitive)
                && nodes[target].arguments().all(|at| nodes[at].parameter().is_some())
        })
    }
}

struct Candidate<'a> {
    bundle: BundleIdx,
    item: ItemIdx,
    points: i32,
    name: &'a str,
    /// The type or trait that it belongs to, or else its module.
    holder: &'a str,
}

/// Looks through one bundle.
struct Finder<'a, 'b> {
    bundle: BundleIdx,
    index: &'a Index,
    ty: &'a TypeRecord,
    /// The types whose members the page lists anyway: this one, and those that it is an alias of.
    owners: &'b [TypeIdentity],
    /// The crate that defines the type.
    home: &'b str,
}

impl<'a> Finder<'a, '_> {
    fn candidates(&self, side: Side) -> Vec<Candidate<'a>> {
        let index = self.index;
        let mut found = Vec::new();
        for &signature in index.postings(side, self.ty).iter().take(MOST_SIGNATURES) {
            let record = index.signatures().get(signature);
            let Some(mut fit) = self.fit(record, side) else { continue };
            if side == Side::Output && self.fit(record, Side::Input).is_some() {
                fit += points::NEEDS_ITS_OWN_RESULT;
            }
            fit += points::PER_INPUT * i32::from(record.inputs);
            let items = index.signature_items().get(signature).iter().take(MOST_OF_ONE_SIGNATURE);
            let telling = items.filter(|&&item| self.is_telling(item));
            found.extend(telling.map(|&item| self.candidate(item, fit)));
            if found.len() >= MOST_CANDIDATES {
                break;
            }
        }
        found
    }

    fn candidate(&self, item: ItemIdx, fit: i32) -> Candidate<'a> {
        let (index, key) = (self.index, self.index.key(item));
        let mut points = fit + i32::from(key.importance);
        if index.origin_name(item) == Some(self.home) {
            points += points::SAME_CRATE;
        }
        let holder = index.parent(item).map_or(index.path(item), |parent| index.text(parent.name));
        Candidate { bundle: self.bundle, item, points, name: index.name(item), holder }
    }

    fn is_telling(&self, item: ItemIdx) -> bool {
        let (index, key) = (self.index, self.index.key(item));
        let discouraged = ItemFlags::DEPRECATED | ItemFlags::UNSTABLE;
        let parent = index.parent(item);
        if !key.kind().is_callable()
            || key.has(discouraged | ItemFlags::COPY | ItemFlags::BLANKET)
            || parent.is_some_and(|parent| self.owners.contains(&parent.identity))
        {
            return false;
        }
        if key.has(ItemFlags::IMPLEMENTATION) {
            let only_wraps = parent.is_some_and(|it| POINTERS.contains(&index.text(it.name)));
            if only_wraps || !TELLING_IMPL_MEMBERS.contains(&index.name(item)) {
                return false;
            }
        }
        index.holder(item).is_none_or(|holder| !index.key(holder).has(discouraged))
    }

    /// The points for how directly one side of a signature has the type; `None` if it has not.
    fn fit(&self, record: &SignatureRecord, side: Side) -> Option<i32> {
        record.side(side).filter_map(|node| self.fit_at(node, record, side, 0)).max()
    }

    fn fit_at(&self, at: NodeIdx, record: &SignatureRecord, side: Side, depth: u8) -> Option<i32> {
        let (index, nodes) = (self.index, self.index.nodes());
        let node = nodes[at];
        let ty = index.type_at(at);
        if ty.is_some_and(|ty| ty.identity == self.ty.identity) {
            return Some(0);
        }
        if depth == points::DEEPEST {
            return None;
        }
        let within = |inner: NodeIdx| self.fit_at(inner, record, side, depth + 1);
        if let Some(parameter) = node.parameter() {
            // A result of a type parameter's type is the caller's own value, handed back.
            let bounds = record.bounds_of(parameter).filter(|_| side == Side::Input)?;
            return nodes[bounds].arguments().filter_map(within).max();
        }
        let Some(ty) = ty else { return node.arguments().filter_map(within).max() };
        let (price, is_all) = wrapper(index.text(ty.name), ty.kind(), side)?;
        // Of a result, only what it holds on success counts.
        let arguments = node.arguments().take(if is_all { usize::MAX } else { 1 });
        let values = node.bindings().flat_map(|binding| nodes[binding].arguments());
        Some(price + arguments.chain(values).filter_map(within).max()?)
    }
}

/// For a type that only passes on what is in it: the price of that, and whether all its arguments
/// count or just the first.
fn wrapper(name: &str, kind: Kind, side: Side) -> Option<(i32, bool)> {
    Some(match (name, side) {
        ("reference", Side::Input) => (0, true),
        ("reference", Side::Output) => (points::BORROWED, true),
        ("tuple", _) => (points::WRAPPED, true),
        _ if name == "Option" || POINTERS.contains(&name) => (points::WRAPPED, false),
        ("AsRef" | "Into" | "Borrow", Side::Input) => (points::WRAPPED, false),
        ("Poll", Side::Output) => (points::ONE_OF_MANY, false),
        ("slice" | "array" | "Vec" | "Iterator" | "IntoIterator" | "Stream", _) => {
            (points::ONE_OF_MANY, false)
        }
        // Crates have aliases of these two, such as `ParseResult` and `BoxFuture`.
        (_, Side::Output) if name.ends_with("Result") => (0, false),
        (_, Side::Output) if name.ends_with("Future") && kind != Kind::Struct => (0, false),
        _ => return None,
    })
}

/// The best, of which no two are variants of one function, and few have one holder.
fn pick_varied(mut candidates: Vec<Candidate<'_>>) -> Vec<Candidate<'_>> {
    candidates.sort_by_key(|it| (Reverse(it.points), it.bundle, it.item));
    let mut seen = HashSet::default();
    candidates.retain(|it| {
        let stem = stem_of(it.name);
        seen.insert((stem, COMMON_NAMES.contains(&stem).then_some(it.holder)))
    });
    let mut picked = Vec::new();
    while picked.len() < MOST_SHOWN
        && let Some(best) = (0..candidates.len()).min_by_key(|&at| Reverse(candidates[at].points))
    {
        let best = candidates.remove(best);
        for other in &mut candidates {
            if other.holder == best.holder || other.name == best.name {
                other.points += points::ALIKE;
            }
        }
        picked.push(best);
    }
    picked
}

/// A function's name without what Rust's conventions add for a variant of it.
fn stem_of(name: &str) -> &str {
    let starts =
        ["try_", "checked_", "saturating_", "wrapping_", "overflowing_", "strict_", "poll_"];
    let name = starts.iter().find_map(|start| name.strip_prefix(start)).unwrap_or(name);
    let ends = ["_mut", "_unchecked", "_owned", "_ref", "_in"];
    ends.iter().fold(name, |name, end| name.strip_suffix(end).unwrap_or(name))
}
