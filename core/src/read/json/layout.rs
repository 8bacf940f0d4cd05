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
use super::world::{Node, World};
use crate::read::fault::{Decoded, Fault};
use crate::text::clean;
use crate::{Kind, Result, limits};

/// An item in a module, under one of its public names.
#[derive(Clone)]
pub(super) struct Placement<'a> {
    /// The file of the crate whose docs it is in.
    pub file: u32,
    /// Empty for a crate's root.
    pub module: Rc<str>,
    pub name: &'a str,
    pub kind: Kind,
    pub target: Target<'a>,
    /// The `use` that brought it here.
    pub via: Option<Node>,
    pub unstable: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Target<'a> {
    Loaded(Node),
    /// In a crate whose file we do not have.
    Foreign(&'a Summary<'a>),
    Unknown,
}

pub(super) struct Layout<'a> {
    pub placements: Vec<Placement<'a>>,
    /// For each item, the placement that signatures and links refer to.
    homes: HashMap<Node, usize>,
}

impl<'a> Layout<'a> {
    /// Lays out the first `shown` files. The others only lend what those re-export.
    pub fn of(world: &World<'a>, shown: u32, budget: &Budget) -> Result<Layout<'a>> {
        let mut placements = Vec::new();
        for file in 0..shown {
            let root = world.root(file);
            let mut walk = Walk {
                world,
                budget,
                file,
                public: directly_public(world, root),
                open: Vec::new(),
                placements: &mut placements,
            };
            let name = &world.file(root).name;
            let placement = Placement {
                file,
                module: "".into(),
                name,
                kind: Kind::Crate,
                target: Target::Loaded(root),
                via: None,
                unstable: false,
            };
            walk.place(placement).map_err(|fault| fault.at(world.file(root).path))?;
        }
        let mut homes = HashMap::default();
        let rank = |placement: &Placement, node: Node| {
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
            let Target::Loaded(node) = placement.target else { continue };
            let home = homes.entry(node).or_insert(position);
            if rank(placement, node) < rank(&placements[*home], node) {
                *home = position;
            }
        }
        Ok(Layout { placements, homes })
    }

    pub fn home(&self, node: Node) -> Option<&Placement<'a>> {
        Some(&self.placements[*self.homes.get(&node)?])
    }
}

/// The items that can be reached from `root` through public modules, without any `use`.
fn directly_public(world: &World, root: Node) -> HashSet<Node> {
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

fn is_stripped(world: &World, node: Node) -> bool {
    matches!(world.item(node).inner, Inner::Module(module) if module.is_stripped)
}

/// The name that a `pub extern crate` gives, and the crate's own.
pub(super) fn extern_crate_names<'a>(
    item_name: &'a str,
    krate: &'a ExternCrate,
) -> (&'a str, &'a str) {
    let (first, second) = (&*krate.name, krate.rename.as_deref().unwrap_or(&krate.name));
    if item_name == second { (second, first) } else { (first, second) }
}

struct Walk<'a, 'w> {
    world: &'w World<'a>,
    budget: &'w Budget,
    file: u32,
    public: HashSet<Node>,
    /// The modules being walked, outermost first. A `use` of one of them would never end.
    open: Vec<Node>,
    placements: &'w mut Vec<Placement<'a>>,
}

impl<'a> Walk<'a, '_> {
    fn place(&mut self, mut placement: Placement<'a>) -> Decoded<()> {
        self.budget.spend_bytes(placement.module.len())?;
        let is_root = placement.module.is_empty();
        let Target::Loaded(node) = placement.target else {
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
                && matches!(child.target, Target::Loaded(node) if self.open.contains(&node))
            {
                child.kind = Kind::Import;
            }
            self.place(child)?;
        }
        self.open.pop();
        Ok(())
    }

    /// What a module's page lists. Globs come last, as any other name hides theirs.
    fn contents(&self, module: Node, template: &Placement<'a>) -> Decoded<Vec<Placement<'a>>> {
        let mut contents = Vec::new();
        let mut names = HashSet::default();
        let (mut sources, mut seen) = (vec![(module, None)], HashSet::from_iter([module]));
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
                        let target =
                            self.inlined_glob(child, import).filter(|&target| seen.insert(target));
                        sources.extend(target.map(|target| (target, Some(child))));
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
        node: Node,
        glob: Option<Node>,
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
            target: Target::Loaded(node),
            via: glob,
            ..template.clone()
        })
    }

    fn import(
        &self,
        node: Node,
        import: &'a Use<'a>,
        template: &Placement<'a>,
    ) -> Option<Placement<'a>> {
        let summary = import.id.and_then(|id| self.world.file(node).summaries.get(&id));
        let (target, kind) = match (self.target_of(node, import), summary) {
            (Some(target), _) => (Target::Loaded(target), self.world.item(target).inner.kind()),
            // Missing from its own crate's file, it is hidden.
            (None, Some(summary)) if summary.crate_id == 0 => return None,
            (None, Some(summary)) => (Target::Foreign(summary), summary.kind),
            (None, None) => (Target::Unknown, None),
        };
        let attributes = Attributes::of(self.world.item(node).common);
        let kind =
            kind.filter(|kind| !is_member(*kind) && !matches!(kind, Kind::Primitive | Kind::Crate));
        let kind =
            kind.filter(|_| self.is_inlined(node, target, &attributes)).unwrap_or(Kind::Import);
        let unstable = template.unstable || attributes.is_unstable();
        (&*import.name != "_").then(|| Placement {
            name: &import.name,
            kind,
            target,
            via: Some(node),
            unstable,
            ..template.clone()
        })
    }

    fn target_of(&self, node: Node, import: &Use) -> Option<Node> {
        self.world.resolve(node.file, import.id?)
    }

    fn inlined_glob(&self, node: Node, import: &Use) -> Option<Node> {
        let attributes = Attributes::of(self.world.item(node).common);
        self.target_of(node, import)
            .filter(|&target| self.is_inlined(node, Target::Loaded(target), &attributes))
    }

    fn is_inlined(&self, import: Node, target: Target, attributes: &Attributes) -> bool {
        // In a module from another crate, rustdoc no longer sees what was a `use`.
        let is_copy = import.file != self.file;
        let is_glob = matches!(self.world.item(import).inner, Inner::Use(import) if import.is_glob);
        is_copy
            || attributes.inline.unwrap_or_else(|| match target {
                Target::Loaded(node) if node.file == self.file => !self.public.contains(&node),
                Target::Loaded(node) => is_glob || node != self.world.root(node.file),
                Target::Foreign(summary) => summary.path.len() > 1,
                Target::Unknown => false,
            })
    }

    /// One name can stand for a type, a value and a macro at once.
    fn namespace(&self, placement: &Placement) -> Kind {
        let kind = match (placement.kind, placement.target) {
            (Kind::Import, Target::Loaded(node)) => self.world.item(node).inner.kind(),
            (Kind::Import, Target::Foreign(summary)) => summary.kind,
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
