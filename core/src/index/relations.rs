//! Look-ups of how paths and types relate within one index.

use super::{
    DerefRecord, Identity, Idx, ImplIdx, ImplRecord, ImplTraceRecord, Index, ItemIdx, NodeIdx,
    ReexportRecord, Run, ScopeIdx, TypeIdentity, TypeRecord,
};
use crate::base::sorted::{equal_run, leading};
use crate::base::text::fold;
use crate::model::Kind;

impl Index {
    /// The re-exports that give this name in this module. For the empty name, its globs.
    pub fn reexports_at(&self, module: &str, name: &str) -> &[ReexportRecord] {
        equal_run(self.reexports(), ReexportRecord::key_of(module, name), |record| record.key)
    }

    /// The scopes with the members of a type: one for each of its paths.
    pub fn scopes_of(&self, owner: TypeIdentity) -> impl Iterator<Item = ScopeIdx> {
        equal_run(self.member_scopes(), owner, |record| record.owner).iter().map(|it| it.scope)
    }

    /// The items of a scope that lie in a run, such as that of a name.
    pub fn items_among(&self, scope: ScopeIdx, run: Run<ItemIdx>) -> &[ItemIdx] {
        let items = self.scope_items().get(scope);
        let before = |bound: ItemIdx| items.partition_point(|&item| item < bound);
        &items[before(run.start)..before(run.end)]
    }

    /// The member that a [`super::ItemFlags::LATER_NAMESAKE`] comes after.
    pub fn first_namesake(&self, item: ItemIdx) -> Option<ItemIdx> {
        let (siblings, texts) = (self.scope_items().get(self.key(item).scope), self.item_texts());
        let before = &siblings[..siblings.partition_point(|&sibling| sibling < item)];
        let namesakes = before.iter().rev().take_while(|&&it| texts[it].name == texts[item].name);
        namesakes.last().copied()
    }

    /// The type or trait that an item declares, if it declares one.
    pub fn declared_type(&self, item: ItemIdx) -> Option<&TypeRecord> {
        let (kind, scope) = (self.key(item).kind(), self.scope(item));
        if !kind.declares_type() || scope.parent.get().is_some() {
            return None;
        }
        let name = self.item_texts()[item].name;
        let mut namesakes = self.type_records_named(&self.text(name).to_lowercase()).iter();
        namesakes.find(|ty| (ty.kind(), ty.name, ty.module) == (kind, name, scope.module))
    }

    /// The best item that declares a type, which may be one that another index names.
    pub fn declaration_of(&self, name: &str, identity: TypeIdentity) -> Option<ItemIdx> {
        let declares = |&item: &ItemIdx| {
            self.declared_type(item).is_some_and(|declared| declared.identity == identity)
        };
        self.items_named(&fold(name)).find(declares).map(|item| self.original(item))
    }

    /// The name of the trait whose impl a member is in; empty if that is none or unknown.
    pub fn trait_name(&self, item: ItemIdx) -> &str {
        self.extra(item).implements.get().map_or("", |ty| self.text(self.types()[ty].name))
    }

    /// The copies of an item in this index, imports aside.
    pub fn copies_of(&self, name: &str, identity: Identity) -> impl Iterator<Item = ItemIdx> {
        self.items_named(&fold(name)).filter(move |&item| {
            self.key(item).identity == identity && self.key(item).kind() != Kind::Import
        })
    }

    /// The type that an alias stands for, in terms of the alias's own parameters.
    pub fn alias_target(&self, alias: TypeIdentity) -> Option<NodeIdx> {
        equal_run(self.type_aliases(), alias, |record| record.alias).first().map(|it| it.target)
    }

    /// The impls for a type: of one trait, or of all.
    pub fn impls_for(&self, implementor: TypeIdentity, of: Option<TypeIdentity>) -> Run<ImplIdx> {
        let all = self.impls().slice(self.impls().positions());
        let key = |record: &ImplRecord| (record.implementor, of.and(Some(record.implemented)));
        let start = all.partition_point(|record| key(record) < (implementor, of));
        let length = leading(&all[start..], |it| key(it) == (implementor, of)).len();
        Run::at(ImplIdx::new(start), length)
    }

    /// The records that give a trait's supertraits. Empty for a type.
    pub fn supertraits_of(&self, subtrait: TypeIdentity) -> impl Iterator<Item = &ImplRecord> {
        let impls = self.impls();
        let positions = equal_run(self.supertraits(), subtrait, |&at| impls[at].implementor);
        positions.iter().map(move |&at| impls.get(at))
    }

    pub fn impls_of(&self, implemented: TypeIdentity) -> &[ImplIdx] {
        let impls = self.impls();
        equal_run(self.impls_by_trait(), implemented, |&at| impls[at].implemented)
    }

    /// The item on whose page an impl stands: the first type or trait in it that the impl's own
    /// crate defines, as the orphan rule makes sure there is.
    pub fn host_of(&self, record: &ImplRecord) -> Option<ItemIdx> {
        let krate = &self.catalog.crates[record.krate.get()].0.name;
        let (implementor, implemented) = (record.implementor_node(), record.trait_node());
        let mut nodes = vec![self.referent(implementor), implemented];
        let (mut next, mut fallback) = (0, None);
        while let Some(&node) = nodes.get(next) {
            next += 1;
            nodes.extend(self.nodes()[node].arguments());
            let Some(ty) = self.type_at(node) else { continue };
            let Some(item) = self.declaration_of(self.text(ty.name), ty.identity) else { continue };
            if self.catalog.origins.get(self.key(item).origin.get()) == Some(krate) {
                return Some(item);
            }
            fallback = fallback.or(Some(item));
        }
        fallback
    }

    pub fn impl_traces_of(&self, implementor: TypeIdentity) -> &[ImplTraceRecord] {
        equal_run(self.impl_traces(), implementor, |record| record.implementor)
    }

    pub fn derefs_of(&self, implementor: TypeIdentity) -> &[DerefRecord] {
        equal_run(self.derefs(), implementor, |record| record.implementor)
    }

    /// What a node refers to, through any references. For a reference to a type
    /// parameter, the node itself.
    pub fn referent(&self, node: NodeIdx) -> NodeIdx {
        let is_reference = self.type_at(node).is_some_and(|ty| {
            ty.kind() == Kind::Primitive && self.texts().get(ty.name) == b"reference"
        });
        match self.nodes()[node].arguments().next_back() {
            Some(inner) if is_reference && self.nodes()[inner].named().is_some() => {
                self.referent(inner)
            }
            _ => node,
        }
    }
}
