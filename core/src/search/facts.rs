//! What the library knows of the type that a query names: its traits, and what it dereferences to.

use super::view::{BundleView, knowing};
use crate::base::sorted::equal_run;
use crate::base::text::equal_ignoring_case;
use crate::index::directory::Topic;
use crate::index::{
    Class, DerefRecord, ImplRecord, ImplTraceRecord, Index, TypeIdentity, TypeRecord,
};
use crate::library::rust::{Evidence, KnownType, PathResolver, TraitSolver, Ty};
use crate::model::{ImplSort, Kind};

/// A name may stand for several types. What holds for any of them is taken to hold.
#[derive(Default)]
pub(super) struct TypeFacts<'a> {
    /// Sorted.
    pub identities: Vec<TypeIdentity>,
    /// Those among them that the name stands for only as an alias.
    pub aliased: Vec<TypeIdentity>,
    impls: Vec<&'a [ImplRecord]>,
    traces: Vec<(&'a Index, &'a [ImplTraceRecord])>,
    pub derefs: Vec<(&'a BundleView<'a>, &'a DerefRecord)>,
}

impl<'a> TypeFacts<'a> {
    /// The facts of the types with this lower-cased name that `is_meant` picks.
    pub fn gather(
        views: &'a [BundleView<'a>],
        name: &str,
        is_meant: impl Fn(&Index, &TypeRecord) -> bool,
    ) -> Self {
        let mut types = Vec::new();
        let Some(first) = views.first() else { return Self::default() };
        for (index, ty) in first.library.types_named(name) {
            if is_meant(index, ty) && types.iter().all(|it: &KnownType| it.identity != ty.identity)
            {
                let known = KnownType { name: name.to_owned(), identity: ty.identity };
                PathResolver::new(first.library).add_type(known, ty.kind(), &mut types);
            }
        }
        let aliased = types.iter().filter(|ty| ty.name != name).map(|ty| ty.identity).collect();
        Self { aliased, ..Self::of(views, types) }
    }

    pub fn of(views: &'a [BundleView<'a>], mut types: Vec<KnownType>) -> Self {
        let mut facts = Self::default();
        facts.identities.extend(types.iter().map(|ty| ty.identity));
        facts.identities.sort_unstable();
        types.sort_unstable();
        for view in knowing(views, types.iter().map(|ty| Topic::impls_for(ty.identity))) {
            let index = view.index;
            for namesakes in types.chunk_by(|one, other| one.name == other.name) {
                let here = index.type_records_named(&namesakes[0].name);
                for &KnownType { identity, .. } in namesakes {
                    if here.iter().any(|ty| ty.identity == identity) {
                        facts.impls.push(index.impls().slice(index.impls_for(identity, None)));
                        facts.traces.push((index, index.impl_traces_of(identity)));
                        facts.derefs.extend(index.derefs_of(identity).iter().map(|it| (view, it)));
                    }
                }
            }
        }
        facts.impls.retain(|records| !records.is_empty());
        facts.traces.retain(|(_, traces)| !traces.is_empty());
        facts
    }

    /// The facts of the type that a `deref` method returns, unless that is a type parameter.
    pub fn of_target(
        views: &'a [BundleView<'a>],
        index: &Index,
        deref: &DerefRecord,
    ) -> Option<Self> {
        let target = index.type_at(deref.target)?;
        let name = index.text(target.name).to_lowercase();
        Some(Self::gather(views, &name, |_, ty| ty.identity == target.identity))
    }

    pub fn is(&self, identity: TypeIdentity) -> bool {
        self.identities.binary_search(&identity).is_ok()
    }

    /// Whether the members of its impl of the trait name a type of this class.
    pub fn impl_mentions(&self, implemented: &TypeRecord, mention: Class) -> bool {
        self.traces.iter().any(|(_, traces)| has_trace(traces, implemented.identity, mention))
    }

    /// Why the methods of `candidate`, a type of `index`, can be called on it, if they can.
    pub fn has_methods_of(
        &self,
        solver: &TraitSolver<'_>,
        index: &Index,
        candidate: &TypeRecord,
    ) -> Option<Evidence> {
        if candidate.kind() != Kind::Trait || self.identities.is_empty() {
            return None;
        }
        let has_impl = |records: &&[ImplRecord]| {
            let of_trait = equal_run(records, candidate.identity, |record| record.implemented);
            of_trait.iter().any(|record| record.sort() != ImplSort::Negative)
        };
        if self.impls.iter().any(has_impl) {
            return Some(Evidence::Written);
        }
        if index.impls_of(candidate.identity).is_empty() {
            return self.seems_to_implement(index, candidate).then_some(Evidence::Written);
        }
        // Only a blanket impl or a supertrait is left, and most traits have neither.
        let is_subtrait = |records: &&[ImplRecord]| {
            records.iter().take(8).any(|record| record.sort() == ImplSort::Supertrait)
        };
        if index.impls_for(TypeIdentity::ANY, Some(candidate.identity)).is_empty()
            && !self.impls.iter().any(is_subtrait)
        {
            return self.impl_mentions(candidate, Class::NAMELESS).then_some(Evidence::Written);
        }
        let own = Ty::plain(Class::NAMELESS, self.identities.clone());
        solver.holds(&own, &Ty::plain(candidate.class, vec![candidate.identity]))
    }

    /// For docs that list no impls. By convention, `ReadExt` is for all that is `Read`.
    fn seems_to_implement(&self, index: &Index, candidate: &TypeRecord) -> bool {
        let extended = index.text(candidate.name).strip_suffix("Ext").map(str::to_lowercase);
        let implements_named = |name: String| {
            self.traces.iter().any(|&(home, traces)| {
                let mut bases = home.type_records_named(&name).iter();
                bases.any(|base| has_trace(traces, base.identity, Class::NAMELESS))
            })
        };
        self.impl_mentions(candidate, Class::NAMELESS) || extended.is_some_and(implements_named)
    }
}

fn has_trace(of_one_type: &[ImplTraceRecord], implemented: TypeIdentity, mention: Class) -> bool {
    let wanted = (implemented.short(), mention);
    !equal_run(of_one_type, wanted, |record| (record.implemented, record.mention)).is_empty()
}

/// Whether the segments occur in the module's path in this order, not necessarily together.
pub(super) fn lies_under(module: &str, segments: &[String]) -> bool {
    let mut own = module.split(':');
    segments.iter().all(|wanted| own.any(|segment| equal_ignoring_case(segment, wanted)))
}
