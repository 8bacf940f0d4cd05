//! Works out what each page would list, and stores that with the page's entry.

use std::rc::Rc;

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;

use super::budget::Budget;
use super::describe::{self, Pages, Subject};
use super::layout::{PageLayout, Placement, ShownTarget};
use super::print::{self, linked::Line};
use super::schema::items::{Body, Data, Impl, Inner};
use super::worker;
use super::world::{ItemNode, Owner, World};
use crate::base::text::{clean, join_path};
use crate::base::{Result, pool};
use crate::formats::builder::Builder;
use crate::formats::fault::Decoded;
use crate::formats::rustdoc::stored_page::{Role, Sort, StoredImpl, StoredPage, StoredRow, encode};
use crate::model::{Kind, StrId};

/// Impls are printed this many at a time, so that few exist beside their interned copies.
const BATCH: usize = 8192;

type PlannedRow<'a> = (Subject<'a>, Kind, Role);
/// The stored details of each subject.
pub(super) type Described<'a> = HashMap<Subject<'a>, StrId>;

/// One list, and the entries that have it.
struct Plan<'a> {
    node: ItemNode,
    entries: Vec<u32>,
    rows: Vec<PlannedRow<'a>>,
    impls: Vec<ItemNode>,
}

pub(super) struct Plans<'a, 'w> {
    world: &'w World<'a>,
    budget: &'w Budget,
    in_module: HashMap<(u32, Rc<str>), Vec<&'w Placement<'a>>>,
    plans: Vec<Plan<'a>>,
    /// All copies of a type or a trait list the same.
    by_node: HashMap<ItemNode, usize>,
    impls: Vec<ItemNode>,
    known_impls: HashSet<ItemNode>,
}

impl<'a, 'w> Plans<'a, 'w> {
    pub fn new(world: &'w World<'a>, layout: &'w PageLayout<'a>, budget: &'w Budget) -> Self {
        let mut in_module = HashMap::<_, Vec<_>>::default();
        for placement in layout.placements.iter().chain(&layout.nameless) {
            in_module
                .entry((placement.file, Rc::clone(&placement.module)))
                .or_default()
                .push(placement);
        }
        let (plans, by_node, impls, known_impls) = Default::default();
        Self { world, budget, in_module, plans, by_node, impls, known_impls }
    }

    /// Plans the page of the entry at this position.
    pub fn add(&mut self, placement: &Placement<'a>, entry: u32) -> Decoded<()> {
        let ShownTarget::Loaded(node) = placement.target else { return Ok(()) };
        let inner = self.world.item(node).inner;
        let (rows, impls) = match inner {
            _ if placement.kind == Kind::Import => return Ok(()),
            Inner::Module(_) => (self.module_rows(placement), Vec::new()),
            _ if !placement.kind.declares_type() => return Ok(()),
            _ if let Some(&known) = self.by_node.get(&node) => {
                self.plans[known].entries.push(entry);
                return Ok(());
            }
            _ => {
                self.by_node.insert(node, self.plans.len());
                (self.declared_rows(node)?, self.impls_on_page(node))
            }
        };
        self.budget.spend(rows.len() + impls.len())?;
        for &block in &impls {
            if self.known_impls.insert(block) {
                self.budget.spend_on(self.world.item(block))?;
                self.impls.push(block);
            }
        }
        self.plans.push(Plan { node, entries: vec![entry], rows, impls });
        Ok(())
    }

    /// All that is listed and so needs a description.
    pub fn subjects(&self) -> impl Iterator<Item = Subject<'a>> {
        let declared = self.plans.iter().flat_map(|plan| plan.rows.iter().copied());
        let in_impls = self.impls.iter().flat_map(|&block| impl_rows(self.world, block));
        declared.chain(in_impls).map(|(subject, ..)| subject)
    }

    fn module_rows(&mut self, module: &Placement<'a>) -> Vec<PlannedRow<'a>> {
        let path = join_path(&module.module, &clean::name(module.name));
        let mut items = self.in_module.remove(&(module.file, path.into())).unwrap_or_default();
        // Re-exports stand in the author's order.
        items.sort_by_key(|it| (it.kind != Kind::Crate, it.via));
        let row =
            |it: &Placement<'a>| Some((Subject::placed(self.world, it)?, it.kind, Role::Plain));
        items.into_iter().filter_map(row).collect()
    }

    fn declared_rows(&self, node: ItemNode) -> Decoded<Vec<PlannedRow<'a>>> {
        let world = self.world;
        let mut rows = Vec::new();
        match world.item(node).inner {
            Inner::Struct(data) | Inner::Union(data) => {
                rows.extend(fields(world, node, data, Role::Plain));
            }
            Inner::Enum(data) => {
                for variant in world.children(node, data.named_members()) {
                    let Inner::Variant(data) = world.item(variant).inner else { continue };
                    self.budget.spend_on(world.item(variant))?;
                    rows.push((Subject::of(world, variant), Kind::Variant, Role::Plain));
                    rows.extend(fields(world, variant, data, Role::InVariant));
                }
            }
            Inner::Trait(_) => rows.extend(trait_rows(world, node)),
            _ => {}
        }
        Ok(rows)
    }

    /// Those that the item's own file lists, and the inherent ones of any file.
    fn impls_on_page(&self, node: ItemNode) -> Vec<ItemNode> {
        let (world, item) = (self.world, self.world.item(node));
        let (listed, owner) = match item.inner {
            Inner::Struct(data) | Inner::Union(data) | Inner::Enum(data) => {
                (&data.impls[..], Owner::Item(node))
            }
            Inner::Trait(declaration) => (&declaration.implementations[..], Owner::Item(node)),
            Inner::Plain(Kind::Primitive) => (&[][..], Owner::Primitive(item.common.name())),
            _ => (&[][..], Owner::Item(node)),
        };
        let mut impls: Vec<ItemNode> = world.children(node, listed).collect();
        let is_loaded = |block: ItemNode| {
            let name = world.file(block).crate_name(world.item(block).common.crate_id);
            world.files.iter().any(|file| Some(&*file.name) == name)
        };
        for &other in world.impls(owner) {
            let Inner::Impl(block) = world.item(other).inner else { continue };
            let is_original = world.item(other).common.crate_id == 0 || !is_loaded(other);
            let is_wanted = match (&block.blanket_impl, &block.of_trait) {
                (Some(_), _) => other.file == node.file,
                (None, Some(_)) => is_original && matches!(owner, Owner::Primitive(_)),
                (None, None) => is_original,
            };
            impls.extend(is_wanted.then_some(other));
        }
        let mut seen = HashSet::default();
        impls.retain(|&block| seen.insert(block));
        impls
    }

    pub fn store(
        self,
        described: &Described<'a>,
        link_targets: &HashMap<ItemNode, u32>,
        builder: &mut Builder,
    ) -> Result<()> {
        let world = self.world;
        let mut provided = HashMap::default();
        for plan in &self.plans {
            if let Inner::Trait(_) = world.item(plan.node).inner {
                let rows = plan.rows.iter().copied().filter(|row| row.2 != Role::Required);
                let text = encode(&stored_rows(rows, described));
                provided.insert(plan.node, self.keep(&text, plan.node, builder)?.0);
            }
        }
        let mut impls = HashMap::default();
        for batch in self.impls.chunks(BATCH) {
            let texts: Vec<_> = {
                let pages = describe::pages(link_targets, builder.docs());
                let nodes = batch.par_iter().with_min_len(worker::ITEMS_PER_BATCH);
                let store = |&node| store_impl(world, node, described, &provided, &pages);
                pool::install(|| nodes.map(store).collect())
            };
            for (&node, text) in batch.iter().zip(texts) {
                let Some(text) = text else { continue };
                impls.insert(node, self.keep(&text, node, builder)?.0);
            }
        }
        for plan in &self.plans {
            let inner = world.item(plan.node).inner;
            let is_primitive = matches!(inner, Inner::Plain(Kind::Primitive));
            let page = StoredPage {
                rows: stored_rows(plan.rows.iter().copied(), described),
                impls: plan.impls.iter().filter_map(|it| impls.get(it).copied()).collect(),
                krate: (!is_primitive).then(|| world.file(plan.node).name.clone()),
                is_dyn_compatible: match inner {
                    Inner::Trait(declaration) => declaration.is_dyn_compatible,
                    _ => None,
                },
            };
            let contents = self.keep(&encode(&page), plan.node, builder)?;
            for &entry in &plan.entries {
                builder.items_mut()[entry as usize].contents = contents;
            }
        }
        Ok(())
    }

    fn keep(&self, text: &str, about: ItemNode, builder: &mut Builder) -> Result<StrId> {
        let kept = self.budget.spend_bytes(text.len()).and_then(|()| builder.intern(text));
        kept.map_err(|fault| fault.at(self.world.file(about).path))
    }
}

/// The fields of a tuple variant are listed only if one of them has docs.
fn fields<'a>(world: &World<'a>, of: ItemNode, data: &'a Data, role: Role) -> Vec<PlannedRow<'a>> {
    let mut nodes: Vec<ItemNode> = world.children(of, data.named_members()).collect();
    if let Body::Tuple(ids) = &data.body {
        nodes.extend(ids.iter().flat_map(|id| world.children(of, id.as_slice())));
        if role == Role::InVariant && nodes.iter().all(|&node| !world.item(node).common.has_docs())
        {
            nodes.clear();
        }
    }
    nodes.retain(|&node| matches!(world.item(node).inner, Inner::Field(_)));
    nodes.into_iter().map(|node| (Subject::of(world, node), Kind::Field, role)).collect()
}

fn trait_rows<'a>(world: &World<'a>, node: ItemNode) -> Vec<PlannedRow<'a>> {
    let Inner::Trait(declaration) = world.item(node).inner else { return Vec::new() };
    let row = |member| {
        let (kind, is_required) = match world.item(member).inner {
            Inner::Function(it) if it.has_body == Some(false) => (Kind::RequiredMethod, true),
            Inner::Function(_) => (Kind::Method, false),
            Inner::AssociatedType(it) => (Kind::AssociatedType, it.value.is_none()),
            Inner::AssociatedConstant(it) => (Kind::AssociatedConstant, !it.is_given()),
            _ => return None,
        };
        let role = if is_required { Role::Required } else { Role::Plain };
        Some((Subject::of(world, member), kind, role))
    };
    world.children(node, &declaration.items).filter_map(row).collect()
}

/// Those that are written in the impl.
fn impl_rows<'a>(world: &World<'a>, block: ItemNode) -> impl Iterator<Item = PlannedRow<'a>> {
    let ids = match world.item(block).inner {
        Inner::Impl(block) => &block.items[..],
        _ => &[],
    };
    world.children(block, ids).filter_map(|node| {
        let kind = match world.item(node).inner.kind()? {
            Kind::Function => Kind::Method,
            kind => Some(kind).filter(|kind| kind.is_member())?,
        };
        Some((Subject::of(world, node), kind, Role::Plain))
    })
}

fn stored_rows<'a>(
    rows: impl Iterator<Item = PlannedRow<'a>>,
    described: &Described<'a>,
) -> Vec<StoredRow> {
    let stored = |(subject, kind, role): PlannedRow| {
        // A glob has no name.
        let name = if subject.name.is_empty() { "".into() } else { clean::name(subject.name) };
        let name = name.into_owned();
        Some(StoredRow(described.get(&subject)?.0, kind.word().to_owned(), name, role))
    };
    rows.filter_map(stored).collect()
}

/// `provided` has the text of the provided members of each trait.
fn store_impl<'a>(
    world: &World<'a>,
    node: ItemNode,
    described: &Described<'a>,
    provided: &HashMap<ItemNode, u32>,
    pages: Pages,
) -> Option<String> {
    let (file, item) = (world.file(node), world.item(node));
    let parsed;
    let block: &Impl = match item.inner {
        Inner::Impl(block) => block,
        Inner::EmptyImpl => {
            parsed = item.common.parse_impl()?;
            &parsed
        }
        _ => return None,
    };
    let of_trait = block.of_trait.as_ref().and_then(|path| path.id);
    let krate = match of_trait.filter(|_| block.blanket_impl.is_some()) {
        // Only a trait's own crate can implement it for all types.
        Some(id) => file.summaries.get(&id).and_then(|it| it.path.first()).map(|name| &**name),
        None if item.common.crate_id == 0 => Some(&*file.name),
        None => file.crate_name(item.common.crate_id),
    };
    let subject = block.blanket_impl.as_ref().unwrap_or(&block.subject);
    let header = Line::of_header(file, block, subject);
    Some(encode(&StoredImpl {
        details: describe::details(Subject::of(world, node), header, world, pages),
        anchor: print::impl_id(file, block, subject, false),
        sort: sort_of(world, node, block),
        trait_page: of_trait.and_then(|id| describe::page_of(id, node.file, world, pages)),
        provided: of_trait.and_then(|id| provided.get(&world.resolve(node.file, id)?)).copied(),
        krate: krate.map(|name| clean::name(name).into_owned()),
        rows: stored_rows(impl_rows(world, node), described),
    }))
}

fn sort_of<'a>(world: &World<'a>, node: ItemNode, block: &Impl) -> Sort {
    match world.owner(node.file, &block.subject) {
        _ if block.of_trait.is_none() => Sort::Inherent,
        _ if block.blanket_impl.is_some() => Sort::Blanket,
        _ if block.is_synthetic => Sort::Auto,
        Some(Owner::Item(owner)) if owner.file == node.file => Sort::Trait,
        Some(_) => Sort::Foreign,
        None => Sort::Trait,
    }
}
