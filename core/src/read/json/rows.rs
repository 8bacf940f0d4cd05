//! Turns the layout into the model's items, each with its signature and description.

use std::hash::BuildHasher;

use foldhash::HashMap;
use hashbrown::HashTable;

use super::budget::Budget;
use super::describe::{self, Subject};
use super::layout::{Layout, Placement, Target, extern_crate_names};
use super::members::{Member, Within, members_of};
use super::schema::items::Inner;
use super::signatures::signature_of;
use super::type_table::TypeTable;
use super::world::{Node, World};
use super::{print, worker};
use crate::model::{Item, Page, Signature, SignatureId, Text, TypeId};
use crate::read::builder::Builder;
use crate::read::fault::{Decoded, Fault};
use crate::{Kind, Result, parallel};

/// Descriptions are made this many at a time, so that few exist beside their interned copies.
const BATCH: usize = 8192;

/// The crate of each shown file must be at that file's position in `builder`.
pub(super) fn add_items<'a>(
    world: &World<'a>,
    layout: &Layout<'a>,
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
    for placement in &layout.placements {
        rows.add_page(placement).map_err(|fault| {
            fault.within(placement.name).at(world.files[placement.file as usize].path)
        })?;
    }
    for batch in std::mem::take(&mut rows.subjects).chunks(BATCH) {
        let docs = &rows.types.builder.docs;
        let page_of = |node| {
            Some(Page::of(&docs.items[*rows.link_targets.get(&node)? as usize], docs).link())
        };
        let descriptions = parallel::map(batch, worker::ITEMS_PER_BATCH, |(subject, _)| {
            describe::describe(*subject, world, &page_of)
        });
        for (description, (subject, items)) in descriptions.into_iter().zip(batch) {
            let blame = |fault: Fault| fault.at(world.file(subject.node).path);
            budget.spend_bytes(description.details.len()).map_err(blame)?;
            budget.spend(description.aliases.len() * items.len()).map_err(blame)?;
            apply(&description, items, rows.types.builder).map_err(blame)?;
        }
    }
    Ok(())
}

fn apply(description: &describe::Description, items: &[u32], builder: &mut Builder) -> Decoded<()> {
    let (summary, details) =
        (builder.intern(&description.summary)?, builder.details(&description.details)?);
    for &position in items {
        let item = &mut builder.docs.items[position as usize];
        (item.summary, item.details, item.deprecated) = (summary, details, description.deprecated);
        item.unstable |= description.unstable;
        for alias in &description.aliases {
            let text = builder.line(alias)?;
            builder.add_alias(text, position)?;
        }
    }
    Ok(())
}

struct Rows<'a, 'w> {
    world: &'w World<'a>,
    layout: &'w Layout<'a>,
    budget: &'w Budget,
    types: TypeTable<'a, 'w>,
    /// By item, and for a field by its parent too.
    signatures: HashMap<(Node, Option<TypeId>), Option<SignatureId>>,
    signature_ids: HashTable<(u64, SignatureId)>,
    /// The item that a link to each node leads to.
    link_targets: HashMap<Node, u32>,
    /// Each with the items that wait for its description.
    subjects: Vec<(Subject<'a>, Vec<u32>)>,
    subject_positions: HashMap<Subject<'a>, usize>,
}

impl<'a> Rows<'a, '_> {
    fn add_page(&mut self, placement: &Placement<'a>) -> Decoded<()> {
        let (module, defining_module) = self.types.modules(placement)?;
        let mut item = Item::new(
            placement.file,
            placement.kind,
            self.types.builder.name(placement.name)?,
            module,
        );
        (item.defining_module, item.unstable) = (defining_module, placement.unstable);
        let (mut page, mut is_home) = (item.clone(), false);
        let subject = match placement.target {
            Target::Loaded(node) if placement.kind != Kind::Import => {
                is_home = self.layout.home(node).is_some_and(|home| std::ptr::eq(home, placement));
                page.signature = self.signature(node, None, None)?;
                page.external_url = self.external_url(node)?;
                let via = placement
                    .via
                    .filter(|&via| describe::adds_to_target(self.world.item(via).common));
                Some(Subject { node, name: placement.name, via })
            }
            _ => placement.via.map(|node| Subject { node, name: placement.name, via: None }),
        };
        self.add(page, subject, is_home)?;
        let members = members_of(self.world, placement, self.budget)?;
        if !members.is_empty() {
            item.parent = Some(self.types.of_placement(placement)?);
        }
        members.iter().try_for_each(|member| self.add_member(member, &item, is_home))
    }

    /// `page` is the item whose page shows the member, with itself as its parent.
    fn add_member(&mut self, member: &Member, page: &Item, is_home: bool) -> Decoded<()> {
        let name = self.world.item(member.node).common.name();
        let mut item =
            Item { kind: member.kind, name: self.types.builder.name(name)?, ..page.clone() };
        match member.within {
            Within::Declaration(_) => {}
            Within::Variant(variant) => {
                let builder = &mut *self.types.builder;
                let mut inside = |module: Text| {
                    builder.path(&format!(
                        "{}::{}",
                        &builder.docs.strings[module], &builder.docs.strings[page.name]
                    ))
                };
                (item.module, item.defining_module) =
                    (inside(page.module)?, inside(page.defining_module)?);
                let variant = self.world.item(variant).common.name();
                item.parent = Some(self.types.define(
                    Kind::Variant,
                    variant,
                    item.module,
                    item.defining_module,
                )?);
            }
            Within::Impl(node) => {
                let Inner::Impl(block) = self.world.item(node).inner else { return Ok(()) };
                item.implements = block
                    .of_trait
                    .as_ref()
                    .map(|path| self.types.of_path(node.file, path, Kind::Trait))
                    .transpose()?;
                if member.is_ambiguous {
                    let id = print::impl_id(self.world.file(node), block, node.file != item.krate);
                    self.budget.spend_bytes(id.len())?;
                    item.disambiguator = self.types.builder.intern(&id)?;
                }
            }
        }
        item.signature = self.signature(
            member.node,
            Some(member.within),
            item.parent.filter(|_| member.kind == Kind::Field),
        )?;
        let is_linkable = is_home && item.implements.is_none();
        let subject = Subject { node: member.node, name, via: None };
        self.add(item, Some(subject), is_linkable)
    }

    fn add(
        &mut self,
        item: Item,
        subject: Option<Subject<'a>>,
        is_link_target: bool,
    ) -> Decoded<()> {
        let position = self.types.builder.add_item(item)?;
        let Some(subject) = subject else { return Ok(()) };
        if is_link_target {
            self.link_targets.entry(subject.node).or_insert(position);
        }
        let known = *self.subject_positions.entry(subject).or_insert_with(|| {
            self.subjects.push((subject, Vec::new()));
            self.subjects.len() - 1
        });
        self.subjects[known].1.push(position);
        Ok(())
    }

    fn signature(
        &mut self,
        node: Node,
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
        let stored = &self.types.builder.docs.signatures;
        if let Some(&(_, known)) = self.signature_ids.find(hash, |(_, id)| stored[*id] == signature)
        {
            return Ok(known);
        }
        let id = self.types.builder.add_signature(signature)?;
        self.signature_ids.insert_unique(hash, (hash, id), |&(hash, _)| hash);
        Ok(id)
    }

    fn external_url(&mut self, node: Node) -> Decoded<Text> {
        let item = self.world.item(node);
        let Inner::ExternCrate(krate) = item.inner else { return Ok(Text::EMPTY) };
        let name = extern_crate_names(item.common.name(), krate).1;
        let root = self
            .world
            .file(node)
            .external_crate(name)
            .and_then(|krate| krate.html_root_url.as_deref());
        root.map_or(Ok(Text::EMPTY), |root| {
            self.types.builder.external_url(&format!("{}/{name}", root.trim_end_matches('/')))
        })
    }
}
