//! What the library knows of the type that a query names: its traits, and what it dereferences to.

use super::shelf::Shelf;
use crate::Kind;
use crate::index::{DerefRow, ImplRow, Index, TypeRow, equal_run, type_identity};
use crate::text::equal_ignoring_case;

/// A name may stand for several types. What holds for any of them is taken to hold.
#[derive(Default)]
pub(super) struct Facts<'a> {
    pub identities: Vec<u64>,
    impls: Vec<(&'a Index, &'a [ImplRow])>,
    pub derefs: Vec<(&'a Shelf<'a>, &'a DerefRow)>,
}

impl<'a> Facts<'a> {
    /// The facts of the types with this lower-cased name that `is_meant` picks.
    pub fn gather(
        shelves: &'a [Shelf<'a>],
        name: &str,
        is_meant: impl Fn(&Index, &TypeRow) -> bool,
    ) -> Self {
        let mut facts = Self::default();
        let named = |index: &'a Index| index.type_rows(index.types_named(name)).iter();
        let holders: Vec<_> = shelves.iter().map(|shelf| (shelf, named(shelf.index))).collect();
        for (shelf, types) in holders.clone() {
            facts
                .identities
                .extend(types.filter(|ty| is_meant(shelf.index, ty)).map(|ty| ty.identity));
        }
        facts.identities.sort_unstable();
        facts.identities.dedup();
        for (shelf, types) in holders {
            let mut here: Vec<u64> =
                types.map(|ty| ty.identity).filter(|&identity| facts.is(identity)).collect();
            here.sort_unstable();
            here.dedup();
            for identity in here {
                facts.impls.push((shelf.index, shelf.index.impls_of(identity)));
                facts
                    .derefs
                    .extend(shelf.index.derefs_of(identity).iter().map(|deref| (shelf, deref)));
            }
        }
        facts
    }

    /// The facts of the type that a `deref` method returns, unless that is a type parameter.
    pub fn of_target(shelves: &'a [Shelf<'a>], index: &Index, deref: &DerefRow) -> Option<Self> {
        let target = &index.types()[index.nodes()[deref.target as usize].named()? as usize];
        Some(Self::gather(shelves, &index.text(target.name).to_lowercase(), |_, ty| {
            ty.identity == target.identity
        }))
    }

    pub fn is(&self, identity: u64) -> bool {
        self.identities.binary_search(&identity).is_ok()
    }

    /// Whether it implements the trait, and if a type's class is given, in an impl that names that
    /// type.
    pub fn implements(&self, implemented: &TypeRow, mention: Option<u32>) -> bool {
        self.impls.iter().any(|(_, rows)| has_impl(rows, implemented.identity, mention))
    }

    /// Whether `target` has a `From` impl for the type with this class.
    pub fn converts_into(&self, own_class: u32, home: &Index, target: &TypeRow) -> bool {
        let from = type_identity("core::convert", "From");
        let mut indexes = self.impls.iter().map(|&(index, _)| index).chain([home]);
        indexes.any(|index| has_impl(index.impls_of(target.identity), from, Some(own_class)))
    }

    /// Whether the trait's methods can be called on it. By convention, `ReadExt` is for all that is
    /// `Read`.
    pub fn has_methods_of(&self, index: &Index, candidate: &TypeRow) -> bool {
        let extended = || index.text(candidate.name).strip_suffix("Ext").map(str::to_lowercase);
        let implements_named = |name: String| {
            self.impls.iter().any(|&(home, rows)| {
                let mut traits = home.type_rows(home.types_named(&name)).iter();
                traits.any(|base| has_impl(rows, base.identity, None))
            })
        };
        candidate.kind() == Kind::Trait
            && (self.implements(candidate, None) || extended().is_some_and(implements_named))
    }
}

fn has_impl(of_one_type: &[ImplRow], implemented: u64, mention: Option<u32>) -> bool {
    let wanted = (implemented as u32, mention.unwrap_or(0));
    !equal_run(of_one_type, wanted, |row| (row.trait_identity, row.mention)).is_empty()
}

/// Whether the segments occur in the module's path in this order, not necessarily together.
pub(super) fn lies_under(module: &str, segments: &[String]) -> bool {
    let mut own = module.split(':');
    segments.iter().all(|wanted| own.any(|segment| equal_ignoring_case(segment, wanted)))
}
