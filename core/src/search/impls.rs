//! Search for impls: those of a trait, those for a type, or the one of both.

use super::best::Best;
use super::facts::lies_under;
use super::view::{self, BundleView, searched};
use crate::index::{Class, ImplIdx, ImplRecord, Index, NodeIdx, TypeIdentity};
use crate::library::matched::{How, Match, Part, Reason};
use crate::library::rust::{KnownType, PathResolver, TraitSolver, Ty};
use crate::model::{ImplSort, Kind};
use crate::query::{ImplQuery, Term};
use crate::weights::impls as points;
use crate::weights::signature::NAMESAKE_MARGIN;

pub(super) fn search(views: &[BundleView<'_>], query: &ImplQuery, best: &mut Best) {
    let Some(first) = views.first() else { return };
    let side = |term: &Option<Term>, is_trait: bool| match term {
        Some(term) => ty_of(views, query, term, is_trait),
        None => Some(Ty::Any),
    };
    let (Some(bound), Some(ty)) = (side(&query.implemented, true), side(&query.implementor, false))
    else {
        return;
    };
    let search = ImplSearch { views, solver: TraitSolver::new(first.library), bound, ty };
    for view in searched(views) {
        for at in search.candidates(view.index) {
            if let Some(row) = search.row(view, at, best) {
                best.offer(row);
            }
        }
    }
}

struct ImplSearch<'a> {
    views: &'a [BundleView<'a>],
    solver: TraitSolver<'a>,
    bound: Ty,
    ty: Ty,
}

impl ImplSearch<'_> {
    fn candidates(&self, index: &Index) -> Vec<ImplIdx> {
        let (traits, types) = (self.bound.identities(), self.ty.referent().identities());
        if !traits.is_empty() {
            return traits.iter().flat_map(|&it| index.impls_of(it)).copied().collect();
        }
        let blanket = types.first().map(|_| &TypeIdentity::ANY);
        types.iter().chain(blanket).flat_map(|&it| index.impls_for(it, None)).collect()
    }

    fn row(&self, view: &BundleView<'_>, at: ImplIdx, best: &Best) -> Option<Match> {
        let (index, record) = (view.index, view.index.impls().get(at));
        let score = points::FITS + self.fit(index, record)? + self.importance(index, record);
        if !best.wants(score) {
            return None;
        }
        let host = index.host_of(record).filter(|&host| view.admits(&view.keys[host]))?;
        let mut row = view.matched(host, 0, How::Impl);
        row.score.fit = (score - i32::from(view.keys[host].importance)) as i16;
        row.identity = row.identity.within(index.text(record.header));
        Some(Match { part: Part::Impl(at), near: Some(Reason::Implementation), ..row })
    }

    fn fit(&self, index: &Index, record: &ImplRecord) -> Option<i32> {
        let for_sort = match record.sort() {
            ImplSort::Supertrait => return None,
            _ if record.implementor == TypeIdentity::ANY => points::BLANKET,
            ImplSort::Written => 0,
            ImplSort::Automatic | ImplSort::Negative => points::AUTOMATIC,
        };
        let applies =
            |node: NodeIdx| self.solver.applies((index, record), node, &self.ty, &self.bound);
        let (whole, referent) =
            (record.implementor_node(), index.referent(record.implementor_node()));
        let for_type = if applies(whole) {
            0
        } else if referent != whole && applies(referent) {
            points::FOR_REFERENCE
        } else {
            return None;
        };
        let generic = generic_places(index, record.trait_node(), &self.bound)
            + generic_places(index, referent, self.ty.referent());
        Some(for_sort + for_type + generic.min(10) as i32 * points::GENERIC)
    }

    /// That of the type, or where only the type was given, that of the trait.
    fn importance(&self, index: &Index, record: &ImplRecord) -> i32 {
        let node = match self.bound {
            Ty::Any => record.trait_node(),
            _ => index.referent(record.implementor_node()),
        };
        let Some(ty) = index.type_at(node) else { return 0 };
        // Only the bundle that documents a type knows how important it is.
        let name = index.text(ty.name).to_lowercase();
        let records = view::types_named(self.views, &name).map(|(_, ty)| ty);
        let own = records.filter(|it| it.identity == ty.identity && it.importance != 0);
        own.map(|it| i32::from(it.importance)).max().unwrap_or(0)
    }
}

/// How many type parameters an impl has where the query has a type.
fn generic_places(index: &Index, at: NodeIdx, ty: &Ty) -> usize {
    let node = index.nodes()[at];
    if node.parameter().is_some() {
        return usize::from(!ty.identities().is_empty());
    }
    node.arguments().zip(ty.arguments()).map(|(at, ty)| generic_places(index, at, ty)).sum()
}

/// `None` if the term names no loaded type.
fn ty_of(views: &[BundleView<'_>], query: &ImplQuery, term: &Term, is_trait: bool) -> Option<Ty> {
    let is_letter = term.path.is_empty() && term.name.chars().nth(1).is_none();
    if is_letter || term.name == "_" || query.parameters.contains(&term.name) {
        return Some(Ty::Any);
    }
    let types = types_named(views, term, is_trait);
    let arguments = term.arguments.iter().map(|inner| ty_of(views, query, inner, false));
    (!types.is_empty()).then_some(Ty::Named {
        class: Class::of(&term.name.to_lowercase()),
        identities: types.into_iter().map(|ty| ty.identity).collect(),
        arguments: arguments.collect::<Option<_>>()?,
    })
}

fn types_named(views: &[BundleView<'_>], term: &Term, is_trait: bool) -> Vec<KnownType> {
    let Some(resolver) = views.first().map(|view| PathResolver::new(view.library)) else {
        return Vec::new();
    };
    if !term.path.is_empty() {
        let path: Vec<&String> = term.path.iter().chain([&term.name]).collect();
        let types = resolver.types_of(&resolver.absolute(&path));
        if !types.is_empty() {
            return types;
        }
    }
    let (lower_case, path) = (term.name.to_lowercase(), &term.path);
    let mut meant = Vec::new();
    for name in term.form.names(&lower_case) {
        for (index, ty) in view::types_named(views, name) {
            let has_kind =
                if is_trait { ty.kind() == Kind::Trait } else { ty.kind() != Kind::AssociatedType };
            if has_kind && lies_under(index.text(ty.module), path) {
                meant.push((name, ty));
            }
        }
    }
    // Traits of one name are all listed, but `Vec` is not mixed up with every other `Vec`.
    let best = meant.iter().map(|(_, ty)| ty.importance).max().unwrap_or(0);
    let mut types = Vec::new();
    for (name, ty) in meant {
        let is_likely = ty.importance >= best - NAMESAKE_MARGIN || ty.kind().is_built_in();
        if is_likely || is_trait {
            let known = KnownType { name: name.to_owned(), identity: ty.identity };
            resolver.add_type(known, ty.kind(), &mut types);
        }
    }
    types
}
