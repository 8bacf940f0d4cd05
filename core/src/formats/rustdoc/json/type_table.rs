//! Gives each type that a signature or an item's parent refers to its entry in the model.

use foldhash::HashMap;

use super::attributes::Attributes;
use super::file::Item;
use super::layout::{PageLayout, Placement, ShownTarget};
use super::schema::items::Inner;
use super::schema::types::Path;
use super::schema::{Id, Summary};
use super::world::{ItemNode, World};
use crate::base::text::last_segment;
use crate::formats::builder::Builder;
use crate::formats::fault::Decoded;
use crate::formats::rustdoc::transparency::is_transparent;
use crate::model::{Kind, StrId, TypeDef, TypeId};

pub(super) struct TypeTable<'a, 'w> {
    pub world: &'w World<'a>,
    pub builder: &'w mut Builder,
    layout: &'w PageLayout<'a>,
    by_id: HashMap<(u32, Id), TypeId>,
    by_name: HashMap<(Kind, &'a str), TypeId>,
    associated_types: HashMap<ItemNode, Vec<Item<'a>>>,
}

impl<'a, 'w> TypeTable<'a, 'w> {
    pub fn new(world: &'w World<'a>, layout: &'w PageLayout<'a>, builder: &'w mut Builder) -> Self {
        Self {
            world,
            builder,
            layout,
            by_id: HashMap::default(),
            by_name: HashMap::default(),
            associated_types: HashMap::default(),
        }
    }

    /// A primitive, the keyword `mut`, or the name of an associated type.
    pub fn without_module(&mut self, kind: Kind, name: &'a str) -> Decoded<TypeId> {
        if let Some(&known) = self.by_name.get(&(kind, name)) {
            return Ok(known);
        }
        let id = self.define(kind, name, StrId::EMPTY, StrId::EMPTY)?;
        self.by_name.insert((kind, name), id);
        Ok(id)
    }

    /// Those among a trait's members that each impl must give. Every method asks for them.
    pub fn required_types(&mut self, of_trait: ItemNode, members: &'a [Id]) -> Vec<Item<'a>> {
        let is_required =
            |item: &Item| matches!(item.inner, Inner::AssociatedType(it) if it.value.is_none());
        let find = || self.world.file(of_trait).items(members).filter(is_required).collect();
        self.associated_types.entry(of_trait).or_insert_with(find).clone()
    }

    /// `guess` is the kind to assume for a type that no file describes.
    pub fn of_path(&mut self, file: u32, path: &'a Path, guess: Kind) -> Decoded<TypeId> {
        let known = path.id.map(|id| self.of_id(file, id)).transpose()?.flatten();
        known.map_or_else(|| self.without_module(guess, last_segment(&path.spelling)), Ok)
    }

    pub fn of_id(&mut self, file: u32, id: Id) -> Decoded<Option<TypeId>> {
        if let Some(&known) = self.by_id.get(&(file, id)) {
            return Ok(Some(known));
        }
        let node = self.world.resolve(file, id);
        let summary = self.world.files[file as usize].summaries.get(&id);
        let type_id = match (node.and_then(|node| self.layout.home(node)), summary) {
            (Some(home), _) => self.of_placement(home)?,
            (None, Some(summary @ Summary { kind: Some(kind), path, .. })) if !path.is_empty() => {
                let module = self.builder.path(&module_of(summary))?;
                self.define_item(node, *kind, &path[path.len() - 1], [module, module])?
            }
            _ => return Ok(None),
        };
        self.by_id.insert((file, id), type_id);
        Ok(Some(type_id))
    }

    pub fn of_placement(&mut self, placement: &Placement) -> Decoded<TypeId> {
        let (module, defining_module) = self.modules(placement)?;
        let node = if let ShownTarget::Loaded(node) = placement.target { Some(node) } else { None };
        self.define_item(node, placement.kind, placement.name, [module, defining_module])
    }

    /// Where an item is shown, and where it is defined. Under a new name it counts as a new item.
    pub fn modules(&mut self, placement: &Placement) -> Decoded<(StrId, StrId)> {
        let module = self.builder.path(&placement.module)?;
        let defining = match placement.target {
            _ if placement.kind == Kind::Crate || placement.kind.is_built_in() => None,
            ShownTarget::Loaded(node) if self.world.item(node).common.name() == placement.name => {
                self.defining_module(node)
            }
            ShownTarget::Foreign(summary)
                if summary.path.last().is_some_and(|name| &**name == placement.name) =>
            {
                Some(module_of(summary))
            }
            _ => None,
        };
        let defining = defining.filter(|defining| !defining.is_empty());
        Ok((module, defining.map_or(Ok(module), |defining| self.builder.path(&defining))?))
    }

    fn defining_module(&self, node: ItemNode) -> Option<String> {
        self.world
            .summary(node)
            .map(module_of)
            .or_else(|| Some(self.layout.home(node)?.module.to_string()))
    }

    pub fn define(
        &mut self,
        kind: Kind,
        name: &str,
        module: StrId,
        defining_module: StrId,
    ) -> Decoded<TypeId> {
        self.define_item(None, kind, name, [module, defining_module])
    }

    /// `node` is the type's own item, if a file has it.
    fn define_item(
        &mut self,
        node: Option<ItemNode>,
        kind: Kind,
        name: &str,
        [module, defining_module]: [StrId; 2],
    ) -> Decoded<TypeId> {
        let transparent = is_transparent(kind, name, &self.builder.docs().strings[defining_module])
            || node.is_some_and(|node| Attributes::of(self.world.item(node).common).is_transparent);
        let name = self.builder.name(name)?;
        Ok(self.builder.add_type(TypeDef { kind, name, module, defining_module, transparent }))
    }
}

pub(super) fn module_of(summary: &Summary) -> String {
    let modules = summary.path.split_last().map_or(&[][..], |(_, modules)| modules);
    modules.iter().map(|segment| &**segment).collect::<Vec<_>>().join("::")
}
