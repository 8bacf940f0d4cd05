//! What an item holds, and what can be called on it through `Deref`.

use foldhash::HashSet;

use crate::index::{Index, ItemKey, NONE, Side, TypeRow};
use crate::text::{fold, join_path};
use crate::{Hit, Kind, Library, limits};

impl Library {
    /// What a crate or module holds, or the members of a type or trait, by kind and then by name.
    /// Members of trait impls come last.
    pub(crate) fn members(&self, of: &Hit) -> Vec<Hit> {
        let own = self.bundles().iter().position(|bundle| bundle.source() == of.bundle().source());
        let Some((number, index)) = own.map(|number| (number, self.bundles()[number].index()))
        else {
            return Vec::new();
        };
        let (path, is_module) =
            (path_of_members(of), matches!(of.kind(), Kind::Module | Kind::Crate));
        let mut items: Vec<u32> = (index.scopes().iter().zip(0..))
            .filter(|(scope, _)| match index.types().get(scope.parent as usize) {
                Some(parent) => parent.kind() == of.kind() && index.text(scope.shown) == path,
                None => is_module && index.text(scope.module) == path,
            })
            .flat_map(|(_, scope)| index.scope_items().get(scope).iter().copied())
            .collect();
        items.sort_by_key(|&item| {
            (index.key(item).has(ItemKey::IMPLEMENTATION), index.key(item).kind, item)
        });
        let mut seen = HashSet::default();
        items.retain(|&item| seen.insert(index.key(item).identity));
        items.into_iter().map(|item| Hit::of_item(self, number, item)).collect()
    }

    /// For each type that `of` dereferences to, step by step, its name and the methods that no
    /// member of `of` or of an earlier step hides.
    pub(crate) fn deref_methods<'a>(
        &'a self,
        of: &'a Hit,
        members: &[Hit],
    ) -> Vec<(&'a str, Vec<Hit>)> {
        let mut taken: HashSet<String> = (members.iter())
            .filter(|member| member.kind().is_callable())
            .map(|member| member.name().to_owned())
            .collect();
        let is_mutable = taken.contains("deref_mut");
        // The item's own bundle has the version of the target that it was built with.
        let mut bundles: Vec<_> = self.bundles().iter().enumerate().collect();
        bundles.sort_by_key(|(_, bundle)| bundle.source() != of.bundle().source());

        let (mut steps, mut source) = (Vec::new(), declared_type(of).map(|ty| ty.identity));
        while let Some(identity) = source.filter(|_| steps.len() < limits::DEREFS)
            && let Some((name, target)) =
                bundles.iter().find_map(|(_, bundle)| deref_target(bundle.index(), identity))
        {
            let mut methods = Vec::new();
            for &(number, bundle) in &bundles {
                let index = bundle.index();
                let callable = inherent_members(index, target)
                    .filter(|&item| takes_receiver(index, item, target, is_mutable))
                    .filter(|&item| taken.insert(index.name(item).to_owned()));
                methods.extend(callable.map(|item| Hit::of_item(self, number, item)));
            }
            steps.push((name, methods));
            source = Some(target);
        }
        steps
    }
}

/// A trait that is inlined in several places has its members listed under only one of its paths.
pub(super) fn path_of_members(of: &Hit) -> String {
    let index = of.bundle().index();
    let path_of = |item| join_path(index.text(index.scope(item).shown), index.name(item));
    let has_members = |path: &String| {
        index.scopes().iter().any(|scope| scope.parent != NONE && index.text(scope.shown) == path)
    };
    let own = of.full_path();
    if of.kind() != Kind::Trait || has_members(&own) {
        return own;
    }
    let namesakes: Vec<u32> = index.items_named(&fold(of.name())).collect();
    let is_it = |&&item: &&u32| index.key(item).kind() == Kind::Trait && path_of(item) == own;
    let identity = namesakes.iter().find(is_it).map(|&item| index.key(item).identity);
    let copies = namesakes.into_iter().filter(|&item| Some(index.key(item).identity) == identity);
    copies.map(path_of).find(has_members).unwrap_or(own)
}

fn declared_type(of: &Hit) -> Option<&TypeRow> {
    let index = of.bundle().index();
    let mut namesakes = index.type_rows(index.types_named(&of.name().to_lowercase())).iter();
    namesakes.find(|ty| {
        (ty.kind(), index.text(ty.name), index.text(ty.module)) == (of.kind(), of.name(), of.path())
    })
}

/// The name and the identity of what a type dereferences to, unless that is a type parameter.
fn deref_target(index: &Index, source: u64) -> Option<(&str, u64)> {
    let target = index.nodes()[index.derefs_of(source).first()?.target as usize].named()?;
    let target = &index.types()[target as usize];
    Some((index.text(target.name), target.identity))
}

/// The copy to show of each member of a type that is not in a trait impl.
fn inherent_members(index: &Index, of: u64) -> impl Iterator<Item = u32> {
    let scopes = (index.scopes().iter().zip(0..)).filter(move |(scope, _)| {
        index.types().get(scope.parent as usize).is_some_and(|parent| parent.identity == of)
    });
    let items = scopes.flat_map(|(_, scope)| index.scope_items().get(scope).iter().copied());
    items.filter(|&item| !index.key(item).has(ItemKey::IMPLEMENTATION | ItemKey::COPY))
}

/// Whether an item is a method whose first input is this type, or a reference to it that can
/// be had.
fn takes_receiver(index: &Index, item: u32, receiver: u64, is_mutable: bool) -> bool {
    let type_at = |at: u32| Some(&index.types()[index.nodes()[at as usize].named()? as usize]);
    let signature = index.signatures().get(index.item_texts()[item as usize].signature as usize);
    let Some(first) = signature.and_then(|row| row.side(Side::Input).next()) else { return false };
    let is_reference = type_at(first).is_some_and(|ty| index.text(ty.name) == "reference");
    // A mutable reference has `mut` as an argument before its referent.
    let mut inner =
        if is_reference { index.nodes()[first as usize].arguments() } else { first..first + 1 };
    index.key(item).kind().is_callable()
        && (is_mutable || inner.len() == 1)
        && inner.next_back().and_then(type_at).is_some_and(|ty| ty.identity == receiver)
}
