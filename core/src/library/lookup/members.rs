//! What an item holds, and what can be called on it through `Deref`.

use foldhash::HashSet;

use crate::base::limits;
use crate::base::text::{fold, impl_header, join_path};
use crate::index::{
    BundleIdx, Class, Index, ItemFlags, ItemIdx, Run, Scope, Side, TypeIdentity, TypeRecord,
};
use crate::library::rust::{KnownType, LibraryItem, Named, PathResolver, TraitSolver, Ty};
use crate::library::{Bundle, Hit, Library};
use crate::model::Kind;

impl Library {
    /// What a crate or module holds, or the members of a type or trait, by kind and then by name.
    /// Members of trait impls come last. An alias has those of its type too.
    pub(crate) fn members(&self, of: &Hit) -> Vec<Hit> {
        let Some(own) = self.locate(of) else { return Vec::new() };
        let (index, path) = (self.index(own.bundle), path_of_members(of));
        let is_module = matches!(of.kind(), Kind::Module | Kind::Crate | Kind::Other);
        let holds_members = |scope: &Scope| match scope.parent.get() {
            Some(parent) => {
                index.types()[parent].kind() == of.kind() && index.text(scope.shown) == path
            }
            None => is_module && index.text(scope.module) == path,
        };
        let mut members: Vec<LibraryItem> =
            items_in(index, holds_members).map(|item| LibraryItem { item, ..own }).collect();
        if let Some(header) = of.header() {
            members = self.members_of_impl(own, header);
        }
        let key = |member: &LibraryItem| self.index(member.bundle).key(member.item);
        let label = |it: &LibraryItem| {
            let index = self.index(it.bundle);
            (index.name(it.item), key(it).kind(), index.trait_name(it.item))
        };
        for target in self.types_of(of).into_iter().skip(1) {
            // The members of `impl Alias` may be listed under both names.
            let listed: HashSet<_> = members.iter().map(label).collect();
            let of_target = self.members_of_type(own.bundle, target.identity).into_iter();
            members.extend(of_target.filter(|member| !listed.contains(&label(member))));
        }
        members.sort_by_key(|it| (key(it).has(ItemFlags::IMPLEMENTATION), key(it).kind(), it.item));
        let mut seen = HashSet::default();
        members.retain(|member| seen.insert(key(member).identity));
        members.into_iter().map(|it| Hit::of_item(self, it.bundle, it.item)).collect()
    }

    /// The type that an item declares, and for an alias what that stands for, step by step.
    fn types_of(&self, of: &Hit) -> Vec<KnownType> {
        let items = self.locate(of).filter(|_| of.header().is_none()).into_iter().collect();
        PathResolver::new(self).types_of(&Named { items, ..Named::default() })
    }

    /// The type that an alias stands for in the end, if a bundle declares it.
    pub(crate) fn aliased(&self, alias: &Hit) -> Option<Hit> {
        let target = self.types_of(alias).into_iter().skip(1).last()?;
        self.declaration(&target.name, target.identity, alias.bundle())
    }

    /// The types that `of` dereferences to, step by step, as far as bundles declare them.
    pub(crate) fn deref_targets(&self, of: &Hit) -> Vec<Hit> {
        let mut met: Vec<_> = self.types_of(of).last().map(|ty| ty.identity).into_iter().collect();
        let mut targets = Vec::new();
        while let Some(&source) = met.last().filter(|_| targets.len() < limits::DEREFS) {
            let mut indexes = [of.bundle()].into_iter().chain(self.bundles()).map(Bundle::index);
            let next = indexes.find_map(|index| deref_target(index, source));
            let Some((name, target)) = next.filter(|(_, it)| !met.contains(it)) else { break };
            let Some(declared) = self.declaration(name, target, of.bundle()) else { break };
            met.push(target);
            targets.push(declared);
        }
        targets
    }

    /// The item of this kind and name that a module's page lists.
    pub(crate) fn item_in_module(&self, module: &Hit, kind: Kind, name: &str) -> Option<Hit> {
        let path = path_of_members(module);
        self.best_named(name, Some(module.bundle()), |index, item| {
            kind.covers(index.key(item).kind())
                && index.parent(item).is_none()
                && index.text(index.scope(item).module) == path
        })
    }

    /// From the bundle `prefer` if that has any, else from the first that has.
    fn members_of_type(&self, prefer: BundleIdx, of: TypeIdentity) -> Vec<LibraryItem> {
        let in_bundle = |bundle: BundleIdx| -> Vec<LibraryItem> {
            let index = self.index(bundle);
            let items = index.scopes_of(of).flat_map(|scope| index.scope_items().get(scope));
            items.map(|&item| LibraryItem { bundle, item: index.original(item) }).collect()
        };
        let bundles = [prefer].into_iter().chain(self.indexes().map(|(bundle, _)| bundle));
        bundles.map(in_bundle).find(|members| !members.is_empty()).unwrap_or_default()
    }

    /// Those that are known, which they are where the impl stands on its type's page.
    fn members_of_impl(&self, host: LibraryItem, header: &str) -> Vec<LibraryItem> {
        let (bundle, title) = (self.bundle(host.bundle), impl_header::title(header));
        let index = bundle.index();
        let Some(owner) = index.declared_type(host.item) else { return Vec::new() };
        let trait_name = title.split(['<', ' ']).next();
        let mut members = self.members_of_type(host.bundle, owner.identity);
        members.retain(|&LibraryItem { bundle: other, item }| {
            if other != host.bundle || index.key(item).has(ItemFlags::BLANKET) {
                return false;
            }
            match index.text(index.extra(item).impl_key) {
                "" => Some(index.trait_name(item)) == trait_name,
                key => bundle.reader().title_of_impl(key).is_some_and(|own| own == title),
            }
        });
        members
    }

    /// The member of this name that can be used on `of`: its own, else that of what it stands for
    /// or dereferences to, else that of a trait which one of these implements.
    pub(super) fn reachable_member(&self, of: &Hit, name: &str) -> Option<Hit> {
        let prefer = Some(of.bundle());
        let path = path_of_members(of);
        if let Some(own) = self.best_named(name, prefer, |index, item| index.path(item) == path) {
            return Some(own);
        }
        let indexes = || [of.bundle()].into_iter().chain(self.bundles()).map(Bundle::index);
        let receivers =
            std::iter::successors(Some(self.types_of(of).last()?.identity), |&source| {
                indexes().find_map(|index| deref_target(index, source)).map(|(_, target)| target)
            });
        let receivers: Vec<TypeIdentity> = receivers.take(1 + limits::DEREFS).collect();
        let with_parent = |is_wanted: &dyn Fn(&TypeRecord, TypeIdentity) -> bool| {
            receivers.iter().find_map(|&receiver| {
                self.best_named(name, prefer, |index, item| {
                    index.parent(item).is_some_and(|parent| is_wanted(parent, receiver))
                })
            })
        };
        let solver = TraitSolver::new(self);
        with_parent(&|parent, receiver| parent.identity == receiver).or_else(|| {
            with_parent(&|parent, receiver| {
                let [ty, bound] =
                    [receiver, parent.identity].map(|it| Ty::plain(Class::NAMELESS, vec![it]));
                parent.kind() == Kind::Trait && solver.holds(&ty, &bound).is_some()
            })
        })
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
        let mut bundles: Vec<_> = self.numbered().collect();
        bundles.sort_by_key(|(_, bundle)| bundle.source() != of.bundle().source());

        let mut steps = Vec::new();
        let Some(mut source) = self.types_of(of).last().map(|ty| ty.identity) else { return steps };
        while steps.len() < limits::DEREFS
            && let Some((name, target)) =
                bundles.iter().find_map(|(_, bundle)| deref_target(bundle.index(), source))
        {
            let mut methods = Vec::new();
            for &(number, bundle) in &bundles {
                let index = bundle.index();
                for item in inherent_members(index, target) {
                    if takes_receiver(index, item, target, is_mutable)
                        && taken.insert(index.name(item).to_owned())
                    {
                        methods.push(Hit::of_item(self, number, item));
                    }
                }
            }
            steps.push((name, methods));
            source = target;
        }
        steps
    }
}

fn items_in(index: &Index, is_wanted: impl Fn(&Scope) -> bool) -> impl Iterator<Item = ItemIdx> {
    let scopes = index.scopes().numbered().filter(move |(_, scope)| is_wanted(scope));
    scopes.flat_map(|(scope, _)| index.scope_items().get(scope).iter().copied())
}

/// A trait that is inlined in several places has its members listed under only one of its paths.
pub(super) fn path_of_members(of: &Hit) -> String {
    let index = of.bundle().index();
    let path_of = |item| join_path(index.path(item), index.name(item));
    let has_members = |path: &String| {
        let mut scopes = index.scopes().numbered();
        scopes.any(|(_, scope)| scope.parent.get().is_some() && index.text(scope.shown) == path)
    };
    let own = index.catalog.language.join(index.path(of.item()), index.name(of.item()));
    if of.kind() != Kind::Trait || has_members(&own) {
        return own;
    }
    let namesakes = index.items_named(&fold(of.name()));
    let is_it = |&item: &ItemIdx| index.key(item).kind() == Kind::Trait && path_of(item) == own;
    let identity = namesakes.clone().find(is_it).map(|item| index.key(item).identity);
    let copies = namesakes.filter(|&item| Some(index.key(item).identity) == identity);
    copies.map(path_of).find(has_members).unwrap_or(own)
}

/// The name and the identity of what a type dereferences to, unless that is a type parameter.
fn deref_target(index: &Index, source: TypeIdentity) -> Option<(&str, TypeIdentity)> {
    let target = index.type_at(index.derefs_of(source).first()?.target)?;
    Some((index.text(target.name), target.identity))
}

/// The copy to show of each member of a type that is not in a trait impl.
fn inherent_members(index: &Index, of: TypeIdentity) -> impl Iterator<Item = ItemIdx> {
    index
        .scopes_of(of)
        .flat_map(|scope| index.scope_items().get(scope).iter().copied())
        .filter(|&item| !index.key(item).has(ItemFlags::IMPLEMENTATION | ItemFlags::COPY))
}

/// Whether an item is a method whose first input is this type, or a reference to it that can
/// be had.
fn takes_receiver(index: &Index, item: ItemIdx, receiver: TypeIdentity, is_mutable: bool) -> bool {
    let first = index.signature_of(item).and_then(|record| record.side(Side::Input).next());
    let Some(first) = first else { return false };
    let is_reference = index.type_at(first).is_some_and(|ty| index.text(ty.name) == "reference");
    // A mutable reference has `mut` as an argument before its referent.
    let mut inner = if is_reference { index.nodes()[first].arguments() } else { Run::at(first, 1) };
    index.key(item).kind().is_callable()
        && (is_mutable || inner.len() == 1)
        && inner
            .next_back()
            .and_then(|at| index.type_at(at))
            .is_some_and(|it| it.identity == receiver)
}
