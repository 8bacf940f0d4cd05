//! Works out which pages rustdoc would write, by walking each crate's modules from its root.
//!
//! The JSON lists a `use` as it stands in the source. Rustdoc gives the target a page at the `use`
//! if it is asked to, if the target is in another crate, or if the target has no public path of its
//! own. Otherwise the `use` is only a row on the module's page.

use std::rc::Rc;

use foldhash::{HashMap, HashSet};

use super::attributes::Attributes;
use super::budget::Budget;
use super::schema::Summary;
use super::schema::items::{ExternCrate, Inner, Use, Visibility};
use super::world::{ItemNode, World};
use crate::base::text::clean;
use crate::base::{Result, limits};
use crate::formats::fault::{Decoded, Fault};
use crate::model::Kind;

/// An item in a module, under one of its public names.
#[derive(Clone)]
pub(super) struct Placement<'a> {
    /// The file of the crate whose docs it is in.
    pub file: u32,
    /// Empty for a crate's root.
    pub module: Rc<str>,
    pub name: &'a str,
    pub kind: Kind,
    pub target: ShownTarget<'a>,
    /// The `use` that brought it here.
    pub via: Option<ItemNode>,
    pub unstable: bool,
}

#[derive(Clone, Copy)]
pub(super) enum ShownTarget<'a> {
    Loaded(ItemNode),
    /// In a crate whose file we do not have.
    Foreign(&'a Summary<'a>),
    Unknown,
}

pub(super) struct PageLayout<'a> {
    pub placements: Vec<Placement<'a>>,
    /// What is only a line on its module's page: globs, with the empty name, and `use … as _`.
    pub nameless: Vec<Placement<'a>>,
    /// For each item, the placement that signatures and links refer to.
    homes: HashMap<ItemNode, usize>,
}

impl<'a> PageLayout<'a> {
    /// Lays out the first `shown` files. The others only lend what those re-export.
    pub fn of(world: &World<'a>, shown: u32, budget: &Budget) -> Result<PageLayout<'a>> {
        let (mut placements, mut nameless) = (Vec::new(), Vec::new());
        for file in 0..shown {
            let root = world.root(file);
            let mut walk = Walk {
                world,
                budget,
                file,
                public: directly_public(world, root),
                open: Vec::new(),
                placements: &mut placements,
                nameless: &mut nameless,
            };
            let name = &world.file(root).name;
            let placement = Placement {
                file,
                module: "".into(),
                name,
                kind: Kind::Crate,
                target: ShownTarget::Loaded(root),
                via: None,
                unstable: false,
            };
            walk.place(placement).map_err(|fault| fault.at(world.file(root).path))?;
        }
        let mut homes = HashMap::default();
        let rank = |placement: &Placement, node: ItemNode| {
            let is_renamed = placement.name != world.item(node).common.name();
            let is_std = world.files[placement.file as usize].name == "std";
            (
                is_renamed,
                !is_std,
                placement.file != node.file,
                placement.via.is_some(),
                placement.module.len(),
            )
        };
        for (position, placement) in
            placements.iter().enumerate().filter(|(_, it)| it.kind != Kind::Import)
        {
            let ShownTarget::Loaded(node) = placement.target else { continue };
            let home = homes.entry(node).or_insert(position);
            if rank(placement, node) < rank(&placements[*home], node) {
                *home = position;
            }
        }
        Ok(PageLayout { placements, nameless, homes })
    }

    pub fn home(&self, node: ItemNode) -> Option<&Placement<'a>> {
        Some(&self.placements[*self.homes.get(&node)?])
    }
}

/// The items that can be reached from `root` through public modules, without any `use`.
fn directly_public(world: &World, root: ItemNode) -> HashSet<ItemNode> {
    let mut public = HashSet::from_iter([root]);
    let mut modules = vec![root];
    while let Some(node) = modules.pop() {
        if let Inner::Module(module) = world.item(node).inner {
            let children =
                world.children(node, &module.items).filter(|&child| !is_stripped(world, child));
            modules.extend(children.filter(|&child| public.insert(child)));
        }
    }
    public
}

fn is_stripped(world: &World, node: ItemNode) -> bool {
    matches!(world.item(node).inner, Inner::Module(module) if module.is_stripped)
}

/// The name that a `pub extern crate` gives, and the crate's own.
pub(super) fn extern_crate_names<'a>(
    item_name: &'a str,
    krate: &'a ExternCrate,
) -> (&'a str, &'a str) {
    let first = &*krate.name;
    let second = krate.rename.as_deref().unwrap_or(&krate.name);
    if item_name == second { (second, first) } else { (first, second) }
}

struct Walk<'a, 'w> {
    world: &'w World<'a>,
    budget: &'w Budget,
    file: u32,
    public: HashSet<ItemNode>,
    /// The modules being walked, outermost first. A `use` of one of them would never end.
    open: Vec<ItemNode>,
    placements: &'w mut Vec<Placement<'a>>,
    nameless: &'w mut Vec<Placement<'a>>,
}

impl<'a> Walk<'a, '_> {
    fn place(&mut self, mut placement: Placement<'a>) -> Decoded<()> {
        self.budget.spend_bytes(placement.module.len())?;
        let is_root = placement.module.is_empty();
        let ShownTarget::Loaded(node) = placement.target else {
            self.placements.push(placement);
            return Ok(());
        };
        self.budget.spend_on(self.world.item(node))?;
        // An item gets its own stability with its description. Here it is for those inside it.
        if !matches!(placement.kind, Kind::Function | Kind::Constant) {
            placement.unstable |= Attributes::of(self.world.item(node).common).is_unstable();
        }
        self.placements.push(placement.clone());
        if !is_root && placement.kind != Kind::Module {
            return Ok(());
        }
        Fault::check_limit(self.open.len() + 1, limits::MODULE_DEPTH, "levels of modules")?;
        let name = clean::name(placement.name);
        let module: Rc<str> =
            if is_root { name.into() } else { format!("{}::{name}", placement.module).into() };
        Fault::check_limit(module.len(), limits::LINE_LENGTH, "bytes in a name or path")?;
        self.open.push(node);
        for mut child in self.contents(node, &Placement { module, ..placement })? {
            if child.kind == Kind::Module
                && matches!(child.target, ShownTarget::Loaded(node) if self.open.contains(&node))
            {
                child.kind = Kind::Import;
            }
            self.place(child)?;
        }
        self.open.pop();
        Ok(())
    }

    /// What a module's page lists. Globs come last, as any other name hides theirs.
    fn contents(
        &mut self,
        module: ItemNode,
        template: &Placement<'a>,
    ) -> Decoded<Vec<Placement<'a>>> {
        let mut contents = Vec::new();
        let mut names = HashSet::default();
        let mut sources = vec![(module, None)];
        let mut seen = HashSet::from_iter([module]);
        let mut next = 0;
        while let Some(&(source, glob)) = sources.get(next) {
            next += 1;
            let Inner::Module(listed) = self.world.item(source).inner else { continue };
            self.budget.spend(listed.items.len())?;
            for child in self.world.children(source, &listed.items) {
                let item = self.world.item(child);
                self.budget.spend_on(item)?;
                let placement = match item.inner {
                    Inner::Use(_) if !matches!(item.common.visibility, Visibility::Public) => None,
                    Inner::Use(import) if import.is_glob => {
                        let target = self.inlined_glob(child, import);
                        if target.is_none() {
                            self.budget.spend_bytes(template.module.len())?;
                            let (kind, target) = (Kind::Import, ShownTarget::Unknown);
                            let via = Some(child);
                            self.nameless.push(Placement {
                                name: "",
                                kind,
                                target,
                                via,
                                ..template.clone()
                            });
                        }
                        let target = target.filter(|&target| seen.insert(target));
                        sources.extend(target.map(|target| (target, Some(child))));
                        None
                    }
                    Inner::Use(import) if &*import.name == "_" => {
                        self.budget.spend_bytes(template.module.len())?;
                        let line = self.import(child, import, template);
                        self.nameless.extend(line.map(|it| Placement { kind: Kind::Import, ..it }));
                        None
                    }
                    Inner::Use(import) => self.import(child, import, template),
                    _ => self.definition(child, glob, template),
                };
                contents.extend(placement.filter(|it| names.insert((it.name, self.namespace(it)))));
            }
        }
        Ok(contents)
    }

    fn definition(
        &self,
        node: ItemNode,
        glob: Option<ItemNode>,
        template: &Placement<'a>,
    ) -> Option<Placement<'a>> {
        let item = self.world.item(node);
        let kind =
            item.inner.kind().filter(|kind| !is_member(*kind) && !is_stripped(self.world, node))?;
        let name = match item.inner {
            Inner::ExternCrate(_) if !matches!(item.common.visibility, Visibility::Public) => {
                return None;
            }
            Inner::ExternCrate(krate) => extern_crate_names(item.common.name(), krate).0,
            _ => item.common.name(),
        };
        (name != "_").then(|| Placement {
            name,
            kind,
            target: ShownTarget::Loaded(node),
            via: glob,
            ..template.clone()
        })
    }

    fn import(
        &self,
        node: ItemNode,
        import: &'a Use<'a>,
        template: &Placement<'a>,
    ) -> Option<Placement<'a>> {
        let summary = import.id.and_then(|id| self.world.file(node).summaries.get(&id));
        let (target, kind) = match (self.target_of(node, import), summary) {
            (Some(target), _) => {
                (ShownTarget::Loaded(target), self.world.item(target).inner.kind())
            }
            // Missing from its own crate's file, it is hidden.
            (None, Some(summary)) if summary.crate_id == 0 => return None,
            (None, Some(summary)) => (ShownTarget::Foreign(summary), summary.kind),
            (None, None) => (ShownTarget::Unknown, None),
        };
        let attributes = Attributes::of(self.world.item(node).common);
        let kind =
            kind.filter(|kind| !is_member(*kind) && !matches!(kind, Kind::Primitive | Kind::Crate));
        let kind =
            kind.filter(|_| self.is_inlined(node, target, &attributes)).unwrap_or(Kind::Import);
        let unstable = template.unstable || attributes.is_unstable();
        Some(Placement {
            name: &import.name,
            kind,
            target,
            via: Some(node),
            unstable,
            ..template.clone()
        })
    }

    fn target_of(&self, node: ItemNode, import: &Use) -> Option<ItemNode> {
        self.world.resolve(node.file, import.id?)
    }

    fn inlined_glob(&self, node: ItemNode, import: &Use) -> Option<ItemNode> {
        let attributes = Attributes::of(self.world.item(node).common);
        self.target_of(node, import)
            .filter(|&target| matches!(self.world.item(target).inner, Inner::Module(_)))
            .filter(|&target| self.is_inlined(node, ShownTarget::Loaded(target), &attributes))
    }

    fn is_inlined(&self, import: ItemNode, target: ShownTarget, attributes: &Attributes) -> bool {
        // In a module from another crate, rustdoc no longer sees what was a `use`.
        let is_copy = import.file != self.file;
        let is_glob = matches!(self.world.item(import).inner, Inner::Use(import) if import.is_glob);
        is_copy
            || attributes.inline.unwrap_or_else(|| match target {
                ShownTarget::Loaded(node) if node.file == self.file => !self.public.contains(&node),
                ShownTarget::Loaded(node) => is_glob || node != self.world.root(node.file),
                ShownTarget::Foreign(summary) => summary.path.len() > 1,
                ShownTarget::Unknown => false,
            })
    }

    /// One name can stand for a type, a value and a macro at once.
    fn namespace(&self, placement: &Placement) -> Kind {
        let kind = match (placement.kind, placement.target) {
            (Kind::Import, ShownTarget::Loaded(node)) => self.world.item(node).inner.kind(),
            (Kind::Import, ShownTarget::Foreign(summary)) => summary.kind,
            (kind, _) => Some(kind),
        };
        match kind.unwrap_or(Kind::Import) {
            Kind::Function | Kind::Constant | Kind::Static => Kind::Function,
            own @ (Kind::Macro | Kind::AttributeMacro | Kind::DeriveMacro | Kind::Import) => own,
            own if own.is_built_in() => own,
            _ => Kind::Struct,
        }
    }
}

fn is_member(kind: Kind) -> bool {
    matches!(
        kind,
        Kind::Field
            | Kind::Variant
            | Kind::Method
            | Kind::AssociatedType
            | Kind::AssociatedConstant
    )
}
