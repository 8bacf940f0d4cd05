//! Several crates' files as one graph. Ids are local to a file, so a reference to another crate is
//! followed by the path and kind that the file gives for it.

use foldhash::HashMap;

use super::conditions::Conditions;
use super::file::{CrateFile, Item};
use super::schema::items::Inner;
use super::schema::types::{Path, Type};
use super::schema::{Id, Summary};
use crate::model::Kind;

/// An item in one of the files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct ItemNode {
    pub file: u32,
    pub position: u32,
}

/// What an impl gives its members to.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Owner<'a> {
    Item(ItemNode),
    Primitive(&'a str),
    /// A type of a crate whose file we do not have, by the file that mentions it and its id there.
    Foreign(u32, Id),
}

/// Items that share a crate and a name are told apart by their paths, of which there are few.
const MOST_NAMESAKES: usize = 256;

pub(super) struct World<'a> {
    pub files: &'a [CrateFile<'a>],
    /// For each file, the items of other files that its ids stand for.
    foreign: Vec<HashMap<Id, ItemNode>>,
    impls: HashMap<Owner<'a>, Vec<ItemNode>>,
    pub conditions: Conditions,
}

impl<'a> World<'a> {
    pub fn new(files: &'a [CrateFile<'a>]) -> Self {
        let (foreign, impls, conditions) = Default::default();
        let mut world = World { files, foreign, impls, conditions };
        world.foreign = world.link_files();
        for node in world.nodes() {
            if let Inner::Impl(block) = world.item(node).inner
                && !block.items.is_empty()
                && let Some(owner) = world.owner(node.file, &block.subject)
            {
                world.impls.entry(owner).or_default().push(node);
                // An impl for an alias is also one for the type that the alias stands for.
                let aliased = world.aliased(node.file, &block.subject);
                if let Some(owner) = aliased.and_then(|aliased| world.owner(node.file, aliased)) {
                    world.impls.entry(owner).or_default().push(node);
                }
            }
        }
        world.conditions = Conditions::of(&world);
        world
    }

    pub fn nodes(&self) -> impl Iterator<Item = ItemNode> + use<'a> {
        let files = self.files.iter().zip(0..);
        files.flat_map(|(krate, file)| {
            (0..krate.item_count()).map(move |position| ItemNode { file, position })
        })
    }

    fn link_files(&self) -> Vec<HashMap<Id, ItemNode>> {
        let mut by_name: HashMap<(&str, &str, Kind), Vec<ItemNode>> = HashMap::default();
        for node in self.nodes().filter(|_| self.files.len() > 1) {
            let file = self.file(node);
            let item = self.item(node);
            // Version 24 has no paths for items in private modules. Methods never have one.
            let may_be_method =
                matches!(item.inner, Inner::Function(_)) && !file.summaries.contains_key(&item.id);
            if let Some(kind) = item.inner.kind().filter(|_| item.common.crate_id == 0) {
                let namesakes = by_name.entry((&file.name, item.common.name(), kind)).or_default();
                if namesakes.len() < if may_be_method { 2 } else { MOST_NAMESAKES } {
                    namesakes.push(node);
                }
            }
        }
        let find = |summary: &Summary| {
            let namesakes =
                by_name.get(&(&**summary.path.first()?, &**summary.path.last()?, summary.kind?))?;
            self.best_match(namesakes, summary)
        };
        let link = |file: &CrateFile| {
            let foreign = file.summaries.iter().filter(|(_, summary)| summary.crate_id != 0);
            foreign.filter_map(|(&id, summary)| Some((id, find(summary)?))).collect()
        };
        self.files.iter().map(link).collect()
    }

    /// The item with the wanted path. Failing that the only one that may be it, since a crate's own
    /// file can have a public path, or none, where other files have the private one.
    fn best_match(&self, namesakes: &[ItemNode], wanted: &Summary) -> Option<ItemNode> {
        let wanted = || wanted.path.iter().map(|segment| &**segment);
        let path_of = |node: &ItemNode| {
            self.summary(*node).map(|own| own.path.iter().map(|segment| &**segment))
        };
        let exact =
            namesakes.iter().find(|node| path_of(node).is_some_and(|path| path.eq(wanted())));
        let only = |fits: &dyn Fn(&ItemNode) -> bool| {
            let mut fitting = namesakes.iter().filter(|node| fits(node));
            fitting.next().filter(|_| fitting.next().is_none())
        };
        let is_in_its_file = |node: &ItemNode| {
            let source =
                self.item(*node).common.source().map(|(file, ..)| file).unwrap_or_default();
            let mut folders =
                source.trim_end_matches(".rs").trim_end_matches("/mod").rsplit(['/', '\\']);
            wanted().skip(1).rev().skip(1).all(|module| folders.next() == Some(module))
        };
        let is_shorthand = |node: &ItemNode| {
            let mut rest = wanted();
            path_of(node)
                .is_none_or(|mut path| path.all(|segment| rest.any(|other| other == segment)))
        };
        exact.or_else(|| only(&is_shorthand)).or_else(|| only(&is_in_its_file)).copied()
    }

    pub fn file(&self, node: ItemNode) -> &'a CrateFile<'a> {
        &self.files[node.file as usize]
    }

    pub fn item(&self, node: ItemNode) -> Item<'a> {
        self.file(node).item(node.position)
    }

    pub fn root(&self, file: u32) -> ItemNode {
        ItemNode { file, position: self.files[file as usize].root }
    }

    pub fn summary(&self, node: ItemNode) -> Option<&'a Summary<'a>> {
        self.file(node).summaries.get(&self.item(node).id)
    }

    /// Prefers the file that defines an item to a copy in the file that mentions it.
    pub fn resolve(&self, file: u32, id: Id) -> Option<ItemNode> {
        let foreign = self.foreign[file as usize].get(&id).copied();
        foreign
            .or_else(|| Some(ItemNode { file, position: self.files[file as usize].position(id)? }))
    }

    pub fn resolve_path(&self, file: u32, path: &Path) -> Option<ItemNode> {
        self.resolve(file, path.id?)
    }

    /// The children of `parent` that `ids` lists, as far as its file has them.
    pub fn children(
        &self,
        parent: ItemNode,
        ids: &'a [Id],
    ) -> impl Iterator<Item = ItemNode> + use<'a> {
        let file = self.file(parent);
        ids.iter().filter_map(move |&id| Some(ItemNode { position: file.position(id)?, ..parent }))
    }

    /// What a type stands for, if it is an alias in the same file.
    pub fn aliased(&self, file: u32, spelt: &Type) -> Option<&'a Type<'a>> {
        let Type::Path(path) = spelt else { return None };
        let node = self.resolve_path(file, path).filter(|node| node.file == file)?;
        let Inner::TypeAlias(alias) = self.item(node).inner else { return None };
        alias.value.as_ref()
    }

    /// An impl for `&T` goes to `T`, and one for `dyn Trait` to the trait.
    pub fn owner<'t>(&self, file: u32, subject: &'t Type) -> Option<Owner<'t>> {
        let subject =
            if let Type::Reference(reference) = subject { &reference.target } else { subject };
        let id = match subject {
            Type::Path(path) => path.id?,
            Type::Dyn(object) => object.traits.first()?.path.id?,
            other => return primitive_name(other).map(Owner::Primitive),
        };
        Some(self.resolve(file, id).map_or(Owner::Foreign(file, id), Owner::Item))
    }

    pub fn impls(&self, owner: Owner<'a>) -> &[ItemNode] {
        self.impls.get(&owner).map_or(&[], Vec::as_slice)
    }
}

/// Rustdoc's name for a built-in form of type.
pub(super) fn primitive_name<'a>(of: &'a Type) -> Option<&'a str> {
    Some(match of {
        Type::Primitive(name) => name,
        Type::Never => "never",
        Type::Function(_) => "fn",
        Type::Tuple(members) if members.is_empty() => "unit",
        Type::Tuple(_) => "tuple",
        Type::Slice(_) => "slice",
        Type::Array(_) => "array",
        Type::Pointer(_) => "pointer",
        Type::Reference(_) => "reference",
        _ => return None,
    })
}
