//! From a collection or an iterator to a type that can be made of its elements.
//!
//! No function takes a `Vec<Result<T, E>>` and returns a `Result<Vec<T>, E>`. But that result has
//! an impl of `FromIterator` for such elements, so `Iterator<Item = T> -> FromIterator<T>` is
//! searched too, and finds `collect`. `sum` and `product` are found in the same way.

use super::plan::{FactsByName, ty_of};
use crate::index::directory::Topic;
use crate::index::{Class, TypeIdentity};
use crate::library::rust::{TraitSolver, Ty};
use crate::model::{ImplSort, Kind};
use crate::query::{Pattern, Term};
use crate::search::view::{BundleView, knowing};

pub(super) fn variants(
    views: &[BundleView<'_>],
    pattern: &Pattern,
    known: &FactsByName<'_>,
    solver: &TraitSolver<'_>,
) -> Vec<Pattern> {
    let ([input], [output]) = (&pattern.inputs[..], &pattern.outputs[..]) else {
        return Vec::new();
    };
    let input = input.referent();
    let Some(element) = input.children().next() else { return Vec::new() };
    let into_iterator = TypeIdentity::new("core::iter::traits::collect", "IntoIterator");
    let into_iterator = Ty::plain(Class::of("intoiterator"), vec![into_iterator]);
    let [input, element, output] = [input, element, output].map(|term| ty_of(term, known));
    let is_iterable = |ty: &Ty| solver.holds(ty, &into_iterator).is_some();
    if input.identities().is_empty()
        || !(is_iterable(&input) || is_iterable(&input.clone().borrowed()))
    {
        return Vec::new();
    }

    let mut traits: Vec<String> = Vec::new();
    let topics = output.identities().iter().copied().map(Topic::impls_for);
    for BundleView { index, .. } in knowing(views, topics) {
        for at in output.identities().iter().flat_map(|&it| index.impls_for(it, None)) {
            let record = index.impls().get(at);
            let Some(implemented) = index.type_at(record.trait_node()) else { continue };
            let (class, identities) = (implemented.class, vec![implemented.identity]);
            let bound = Ty::Named { class, identities, arguments: vec![element.clone()] };
            if record.sort() == ImplSort::Written
                && solver.applies((index, record), record.implementor_node(), &output, &bound)
            {
                traits.push(index.text(implemented.name).to_lowercase());
            }
        }
    }
    traits.sort_unstable();
    traits.dedup();
    traits.iter().map(|name| from_iterator_to(name)).collect()
}

fn from_iterator_to(bound: &str) -> Pattern {
    let element = Term { kind: Some(Kind::Generic), ..Term::named("t") };
    let as_trait = |name: &str| Term { kind: Some(Kind::Trait), ..Term::named(name) };
    let bindings = vec![("item".to_owned(), vec![element.clone()])];
    Pattern {
        inputs: vec![Term { bindings, ..as_trait("iterator") }],
        outputs: vec![Term { arguments: vec![element], ..as_trait(bound) }],
        has_arrow: true,
        quoted: false,
    }
}
