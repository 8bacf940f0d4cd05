//! Turns the layout into the model's items, each with its signature and description.

use std::hash::BuildHasher;

use foldhash::HashMap;
use hashbrown::HashTable;
use rayon::prelude::*;

use super::budget::Budget;
use super::contents::{Described, Plans};
use super::describe::{self, Subject};
use super::layout::{PageLayout, Placement, ShownTarget, extern_crate_names};
use super::members::{Member, Within, members_of};
use super::schema::items::Inner;
use super::signatures::signature_of;
use super::type_table::TypeTable;
use super::world::{ItemNode, World};
use super::{declared_types, print, worker};
use crate::base::{Result, pool};
use crate::formats::builder::Builder;
use crate::formats::fault::{Decoded, Fault};
use crate::model::{Entry, Kind, Location, Signature, SignatureId, StrId, TypeId};

/// Descriptions are made this many at a time, so that few exist beside their interned copies.
const BATCH: usize = 8192;

/// The crate of each shown file must be at that file's position in `builder`.
pub(super) fn add_items<'a>(
    world: &World<'a>,
    layout: &PageLayout<'a>,
    budget: &Budget,
    builder: &mut Builder,
) -> Result<()> {
    let mut rows = Rows {
        world,
        layout,
        budget,
        types: TypeTable::new(world, layout, builder),
        signatures: HashMap::default(),
        signature_ids: HashTable::new(),
        link_targets: HashMap::default(),
        subjects: Vec::new(),
        subject_positions: HashMap::default(),
    };
    let mut plans = Plans::new(world, layout, budget);
    for placement in &layout.placements {
        rows.add_page(placement).and_then(|entry| plans.add(placement, entry)).map_err(
            |fault| fault.within(placement.name).at(world.files[placement.file as usize].path),
        )?;
    }
    for subject in plans.subjects() {
        rows.waiting_for(subject);
    }
    let mut described = Described::default();
    for batch in std::mem::take(&mut rows.subjects).chunks(BATCH) {
        let descriptions = {
            let pages = describe::pages(&rows.link_targets, rows.types.builder.docs());
            let subjects = batch.par_iter().with_min_len(worker::ITEMS_PER_BATCH);
            let describe =
                |(subject, _): &(Subject, _)| describe::describe(*subject, world, &pages);
            pool::install(|| subjects.map(describe).collect::<Vec<_>>())
        };
        for (description, (subject, items)) in descriptions.into_iter().zip(batch) {
            let blame = |fault: Fault| fault.at(world.file(subject.node).path);
            budget.spend_bytes(description.details.len()).map_err(blame)?;
            budget.spend(description.aliases.len() * items.len()).map_err(blame)?;
            let details = apply(&description, items, rows.types.builder).map_err(blame)?;
            described.insert(*subject, details);
        }
    }
    plans.store(&described, &rows.link_targets, rows.types.builder)
}

/// Gives the stored details.
fn apply(
    description: &describe::Description,
    items: &[u32],
    builder: &mut Builder,
) -> Decoded<StrId> {
    let (summary, details) =
        (builder.intern(&description.summary)?, builder.details(&description.details)?);
    let gate = builder.intern(&description.gate)?;
    for &position in items {
        let item = &mut builder.items_mut()[position as usize];
        (item.summary, item.details, item.deprecated) = (summary, details, description.deprecated);
        item.unstable |= description.unstable;
        item.rust.gate = gate;
        for alias in &description.aliases {
            let text = builder.line(alias)?;
            builder.add_alias(text, position)?;
        }
    }
    Ok(details)
}

struct Rows<'a, 'w> {
    world: &'w World<'a>,
    layout: &'w PageLayout<'a>,
    budget: &'w Budget,
    types: TypeTable<'a, 'w>,
    /// By item, and for a field or a member through an alias by its parent too.
    signatures: HashMap<(ItemNode, Option<TypeId>), Option<SignatureId>>,
    signature_ids: HashTable<(u64, SignatureId)>,
    /// The item that a link to each node leads to.
    link_targets: HashMap<ItemNode, u32>,
    /// Each with the items that wait for its description.
    subjects: Vec<(Subject<'a>, Vec<u32>)>,
    subject_positions: HashMap<Subject<'a>, usize>,
}

impl<'a> Rows<'a, '_> {
    /// Gives the position of the page's own entry.
    fn add_page(&mut self, placement: &Placement<'a>) -> Decoded<u32> {
        let (module, defining_module) = self.types.modules(placement)?;
        let mut item = Entry::new(
            placement.file,
            placement.kind,
            self.types.builder.name(placement.name)?,
            module,
        );
        (item.rust.defining_module, item.unstable) = (defining_module, placement.unstable);
        let mut page = item.clone();
        let mut is_home = false;
        if let ShownTarget::Loaded(node) = placement.target
            && placement.kind != Kind::Import
        {
            is_home = self.layout.home(node).is_some_and(|home| std::ptr::eq(home, placement));
            page.rust.signature = self.signature(node, None, None)?;
            page.location = Location::elsewhere_if_known(self.external_url(node)?);
        }
        let position = self.add(page, Subject::placed(self.world, placement), is_home)?;
        let members = members_of(self.world, placement, self.budget)?;
        if !members.is_empty() {
            item.rust.parent = Some(self.types.of_placement(placement)?);
        }
        members.iter().try_for_each(|member| self.add_member(member, &item, is_home))?;
        Ok(position)
    }

    /// `page` is the item whose page shows the member, with itself as its parent.
    fn add_member(&mut self, member: &Member, page: &Entry, is_home: bool) -> Decoded<()> {
        let name = self.world.item(member.node).common.name();
        let mut item =
            Entry { kind: member.kind, name: self.types.builder.name(name)?, ..page.clone() };
        match member.within {
            Within::Declaration(_) => {}
            Within::Variant(variant) => {
                let builder = &mut *self.types.builder;
                let mut inside = |module: StrId| {
                    builder.path(&format!(
                        "{}::{}",
                        &builder.docs().strings[module],
                        &builder.docs().strings[page.name]
                    ))
                };
                (item.scope, item.rust.defining_module) =
                    (inside(page.scope)?, inside(page.rust.defining_module)?);
                let variant = self.world.item(variant).common.name();
                item.rust.parent = Some(self.types.define(
                    Kind::Variant,
                    variant,
                    item.scope,
                    item.rust.defining_module,
                )?);
            }
            Within::Impl(node) => {
                let Inner::Impl(block) = self.world.item(node).inner else { return Ok(()) };
                item.rust.implements = block
                    .of_trait
                    .as_ref()
                    .map(|path| self.types.of_path(node.file, path, Kind::Trait))
                    .transpose()?;
                item.rust.is_blanket = block.blanket_impl.is_some();
                if member.kind == Kind::AssociatedConstant {
                    self.budget.spend_on(self.world.item(node))?;
                    let signature =
                        declared_types::constant_signature(member.node, block, &mut self.types)?;
                    item.rust.signature = signature.map(|it| self.share(it)).transpose()?;
                }
                if member.is_ambiguous {
                    let subject =
                        self.world.aliased(node.file, &block.subject).unwrap_or(&block.subject);
                    let id = print::impl_id(
                        self.world.file(node),
                        block,
                        subject,
                        node.file != item.krate,
                    );
                    self.budget.spend_bytes(id.len())?;
                    item.rust.impl_key = self.types.builder.intern(&id)?;
                }
            }
        }
        if member.kind != Kind::AssociatedConstant {
            item.rust.signature = self.signature(
                member.node,
                Some(member.within),
                item.rust.parent.filter(|_| member.kind == Kind::Field || member.is_through_alias),
            )?;
        }
        let is_linkable = is_home && item.rust.implements.is_none() && !member.is_through_alias;
        self.add(item, Some(Subject::of(self.world, member.node)), is_linkable).map(drop)
    }

    fn add(
        &mut self,
        item: Entry,
        subject: Option<Subject<'a>>,
        is_link_target: bool,
    ) -> Decoded<u32> {
        let position = self.types.builder.add_item(item)?;
        let Some(subject) = subject else { return Ok(position) };
        if is_link_target {
            self.link_targets.entry(subject.node).or_insert(position);
        }
        self.waiting_for(subject).push(position);
        Ok(position)
    }

    /// The items that wait for the description of `subject`, which will be made even for none.
    fn waiting_for(&mut self, subject: Subject<'a>) -> &mut Vec<u32> {
        let known = *self.subject_positions.entry(subject).or_insert_with(|| {
            self.subjects.push((subject, Vec::new()));
            self.subjects.len() - 1
        });
        &mut self.subjects[known].1
    }

    fn signature(
        &mut self,
        node: ItemNode,
        within: Option<Within>,
        parent: Option<TypeId>,
    ) -> Decoded<Option<SignatureId>> {
        if let Some(&known) = self.signatures.get(&(node, parent)) {
            return Ok(known);
        }
        let signature = signature_of(node, within, parent, &mut self.types)?;
        let id = signature.map(|signature| self.share(signature)).transpose()?;
        self.signatures.insert((node, parent), id);
        Ok(id)
    }

    fn share(&mut self, signature: Signature) -> Decoded<SignatureId> {
        let hash = self.signatures.hasher().hash_one(&signature);
        let stored = &self.types.builder.docs().signatures;
        if let Some(&(_, known)) = self.signature_ids.find(hash, |(_, id)| stored[*id] == signature)
        {
            return Ok(known);
        }
        let id = self.types.builder.add_signature(signature)?;
        self.signature_ids.insert_unique(hash, (hash, id), |&(hash, _)| hash);
        Ok(id)
    }

    fn external_url(&mut self, node: ItemNode) -> Decoded<StrId> {
        let item = self.world.item(node);
        let Inner::ExternCrate(krate) = item.inner else { return Ok(StrId::EMPTY) };
        let name = extern_crate_names(item.common.name(), krate).1;
        let root = self
            .world
            .file(node)
            .external_crate(name)
            .and_then(|krate| krate.html_root_url.as_deref());
        root.map_or(Ok(StrId::EMPTY), |root| {
            self.types.builder.external_url(&format!("{}/{name}", root.trim_end_matches('/')))
        })
    }
}
