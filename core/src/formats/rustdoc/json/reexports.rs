//! The paths that have no page: `use` items that are not inlined, and the defining paths of items
//! that are shown under another name.

use super::layout::{PageLayout, Placement, ShownTarget, extern_crate_names};
use super::schema::Summary;
use super::schema::items::{Inner, Use};
use super::type_table::module_of;
use super::world::{ItemNode, World};
use crate::base::Result;
use crate::base::text::join_path;
use crate::formats::builder::Builder;
use crate::formats::fault::Decoded;
use crate::formats::rustdoc::relations::use_line::Target;
use crate::model::{Kind, Reexport, StrId};

pub(super) fn add<'a>(
    world: &World<'a>,
    layout: &PageLayout<'a>,
    builder: &mut Builder,
) -> Result<()> {
    let mut paths = Paths { world, layout, builder };
    for placement in layout.placements.iter().chain(&layout.nameless) {
        let file = &world.files[placement.file as usize];
        paths.add_placement(placement).map_err(|fault| fault.at(file.path))?;
    }
    Ok(())
}

struct Paths<'a, 'w> {
    world: &'w World<'a>,
    layout: &'w PageLayout<'a>,
    builder: &'w mut Builder,
}

impl<'a> Paths<'a, '_> {
    fn add_placement(&mut self, placement: &Placement<'a>) -> Decoded<()> {
        let Placement { module, name, .. } = placement;
        let is_only_a_line = match placement.target {
            _ if placement.kind == Kind::Import => true,
            // Without its file it has no members, which other docs may have under its own path.
            ShownTarget::Foreign(summary) => {
                placement.kind == Kind::Module || own_name(summary) != Some(name)
            }
            _ => false,
        };
        if is_only_a_line
            && let Some(via) = placement.via
            && let Inner::Use(import) = self.world.item(via).inner
        {
            let target = self.target_of(via, import, placement);
            return self.add(module, name, &target, true);
        }
        let ShownTarget::Loaded(node) = placement.target else { return Ok(()) };
        let item = self.world.item(node);
        if let Inner::ExternCrate(krate) = item.inner {
            let own_name = extern_crate_names(item.common.name(), krate).1;
            return self.add(module, name, &Target::new(own_name, Some(Kind::Crate)), true);
        }
        let is_home = || self.layout.home(node).is_some_and(|home| std::ptr::eq(home, placement));
        let is_renamed = *name != item.common.name() && !module.is_empty();
        if is_renamed
            && is_home()
            && let Some(summary) = self.world.summary(node)
        {
            let target = Target::new(&join_path(module, name), Some(placement.kind));
            return self.add(&module_of(summary), item.common.name(), &target, false);
        }
        Ok(())
    }

    /// As on a page: the public path of an item of the same crate, and else the defining one.
    fn target_of(&self, via: ItemNode, import: &Use, placement: &Placement) -> Target {
        let node = import.id.and_then(|id| self.world.resolve(via.file, id));
        let home = node.and_then(|node| self.layout.home(node));
        let summary = import.id.and_then(|id| self.world.file(via).summaries.get(&id));
        match (home, summary) {
            (Some(home), _) if home.file == placement.file || summary.is_none() => {
                let module = if home.kind == Kind::Primitive { "" } else { &home.module };
                Target::new(&join_path(module, home.name), Some(home.kind))
            }
            (_, Some(summary)) if let Some(name) = own_name(summary) => match summary.kind {
                Some(Kind::Primitive) => Target::new(name, summary.kind),
                kind => Target::new(&join_path(&module_of(summary), name), kind),
            },
            _ => Target::written(&import.source, &placement.module, self.builder.docs()),
        }
    }

    fn add(&mut self, module: &str, name: &str, target: &Target, is_public: bool) -> Decoded<()> {
        if module.is_empty() || target.path.is_empty() || target.path == join_path(module, name) {
            return Ok(());
        }
        let reexport = Reexport {
            module: self.builder.path(module)?,
            name: if name.is_empty() { StrId::EMPTY } else { self.builder.name(name)? },
            target: self.builder.path(&target.path)?,
            kind: target.kind,
            is_public,
        };
        self.builder.add_reexport(reexport)
    }
}

fn own_name<'a>(summary: &'a Summary) -> Option<&'a str> {
    summary.path.last().map(|name| &**name)
}
