//! What is shown about an item: its summary, and the details from which the preview is made.

use foldhash::HashMap;

use super::attributes::{Attributes, Stability};
use super::layout::{Placement, ShownTarget};
use super::print::linked::Line;
use super::schema::items::{Common, Deprecation, Inner};
use super::schema::{Id, Summary};
use super::summary;
use super::type_table::module_of;
use super::world::{ItemNode, World};
use crate::base::text::{clean, helper_alias, identifiers};
use crate::formats::rustdoc::Release;
use crate::formats::rustdoc::details::Details;
use crate::formats::rustdoc::gates::sentence;
use crate::formats::rustdoc::page_path::PagePath;
use crate::model::{Docs, Kind, gate};

/// Everything on which a description depends, so that equal subjects need only one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Subject<'a> {
    pub node: ItemNode,
    pub name: &'a str,
    /// A `use` whose docs and aliases add to those of the item.
    pub via: Option<ItemNode>,
}

impl<'a> Subject<'a> {
    pub fn of(world: &World<'a>, node: ItemNode) -> Self {
        Self { node, name: world.item(node).common.name(), via: None }
    }

    /// The item itself if it has a page there, and else the `use`.
    pub fn placed(world: &World<'a>, placement: &Placement<'a>) -> Option<Self> {
        let name = placement.name;
        match placement.target {
            ShownTarget::Loaded(node) if placement.kind != Kind::Import => {
                let via = placement.via.filter(|&via| adds_to_target(world.item(via).common));
                Some(Self { node, name, via })
            }
            _ => placement.via.map(|node| Self { node, name, via: None }),
        }
    }
}

pub(super) struct Description {
    pub summary: String,
    pub details: String,
    pub aliases: Vec<String>,
    /// In the form of [`gate`].
    pub gate: String,
    pub deprecated: bool,
    pub unstable: bool,
}

/// Gives the page, with any anchor, of an item that is shown.
pub(super) type Pages<'a> = &'a (dyn Fn(ItemNode) -> Option<String> + Sync);

/// `link_targets` has the position of the entry that a link to each node leads to.
pub(super) fn pages<'a>(
    link_targets: &'a HashMap<ItemNode, u32>,
    docs: &'a Docs,
) -> impl Fn(ItemNode) -> Option<String> + Sync + 'a {
    |node| Some(PagePath::of(&docs.items[*link_targets.get(&node)? as usize], docs).link())
}

pub(super) fn describe(subject: Subject, world: &World, pages: Pages) -> Description {
    let item = world.item(subject.node);
    let mut attributes = Attributes::of(item.common);
    if let Some(via) = subject.via {
        attributes.aliases.extend(Attributes::of(world.item(via).common).aliases);
    }
    let file = world.file(subject.node);
    let declaration = Line::of_declaration(file, item, subject.name, &attributes.shown);
    let mut details = details(subject, declaration, world, pages);
    match &attributes.stability {
        Some(Stability::Unstable { feature }) => {
            details.unstable = Some(clean::one_line(feature).into_owned())
        }
        Some(Stability::Stable { since }) => {
            details.since = since.as_deref().and_then(clean::version)
        }
        None => {}
    }
    let nodes = subject.via.into_iter().chain([subject.node]);
    let targets: Vec<_> = nodes.flat_map(|node| world.item(node).common.links()).collect();
    let is_item = |label: &str| targets.iter().any(|(target, _)| &**target == label);
    if let Inner::ProcMacro(definition) = item.inner {
        attributes.aliases.extend(definition.helpers.iter().map(|name| helper_alias(name)));
    }
    let outside_in = details.conditions.iter().rev();
    Description {
        gate: gate::write(&outside_in.flat_map(|it| sentence::choices(it)).collect()),
        summary: summary::summary(&details.markdown, &is_item),
        details: details.encode(),
        deprecated: details.deprecation.is_some(),
        unstable: attributes.is_unstable(),
        aliases: attributes.aliases,
    }
}

/// All but the item's stability.
pub(super) fn details(subject: Subject, declaration: Line, world: &World, pages: Pages) -> Details {
    let item = world.item(subject.node);
    let mut details = Details {
        declaration: clean::lines(&declaration.text).into_owned(),
        deprecation: item.common.deprecation.as_deref().map(deprecation_notice),
        ..Details::default()
    };
    if let Some((file, first_line, last_line)) = item.common.source() {
        details.source = Some((clean::one_line(&file).into_owned(), first_line));
        details.last_line = last_line;
    }
    // Where anything was cleaned away, the names have moved.
    if details.declaration.len() == declaration.text.len() {
        details.names = names_in(&declaration, subject.node.file, world, pages);
    }
    for node in subject.via.into_iter().chain([subject.node]) {
        let common = world.item(node).common;
        details.markdown.push_str(if details.markdown.is_empty() { "" } else { "\n\n" });
        details.markdown.push_str(&clean::lines(&common.docs()));
        for (target, id) in common.links() {
            let page = page_of(id, node.file, world, pages);
            details.links.extend(page.map(|page| (clean::one_line(&target).into_owned(), page)));
        }
        for condition in world.conditions.on(node) {
            if !details.conditions.iter().any(|known| known == condition) {
                details.conditions.push(condition.to_owned());
            }
        }
    }
    details.links.sort();
    details
}

fn names_in(declaration: &Line, file: u32, world: &World, pages: Pages) -> Vec<(usize, String)> {
    let mut names = Vec::new();
    for &(start, id) in &declaration.links {
        names.extend(page_of(id, file, world, pages).map(|page| (start, page)));
    }
    for &start in &declaration.primitives {
        let name = identifiers(&declaration.text[start..]).next().unwrap_or_default();
        let page = PagePath { kind: Kind::Primitive, name, module: "std", parent: None };
        names.push((start, page.link()));
    }
    names.sort();
    names
}

/// Whether a `use` has anything to add to the description of its target.
fn adds_to_target(import: &Common) -> bool {
    let attributes = Attributes::of(import);
    !import.docs().is_empty() || !attributes.aliases.is_empty() || attributes.condition().is_some()
}

fn deprecation_notice(Deprecation { since, note }: &Deprecation) -> String {
    let when = match since.as_deref() {
        Some("TBD") => "Deprecation planned".to_owned(),
        Some(version) => format!("Deprecated since {version}"),
        None => "Deprecated".to_owned(),
    };
    clean::one_line(&note.as_ref().map_or_else(|| when.clone(), |note| format!("{when}: {note}")))
        .into_owned()
}

pub(super) fn page_of(id: Id, file: u32, world: &World, pages: Pages) -> Option<String> {
    let shown = world.resolve(file, id).and_then(pages);
    shown.or_else(|| {
        let file = &world.files[file as usize];
        let summary = file.summaries.get(&id)?;
        // Only the address that the crate was built with tells which version is meant.
        let stated = file.crate_name(summary.crate_id).and_then(|name| file.external_crate(name));
        let root = stated.and_then(|krate| clean::web_address(krate.html_root_url.as_deref()?));
        let page = foreign_page(summary)?;
        Some(match root.filter(|root| Release::at(root).is_some()) {
            Some(root) => format!("{}/{page}", root.trim_end_matches('/')),
            None => page,
        })
    })
}

/// The page at an item's defining path, where rustdoc writes at least a redirect.
fn foreign_page(summary: &Summary) -> Option<String> {
    let (name, module) =
        (clean::name(summary.path.last()?), clean::path(&module_of(summary)).into_owned());
    let page = match summary.kind? {
        Kind::Variant => {
            let (module, owner) = module.rsplit_once("::")?;
            PagePath { kind: Kind::Variant, name: &name, module, parent: Some((Kind::Enum, owner)) }
        }
        Kind::Module if module.is_empty() => {
            PagePath { kind: Kind::Crate, name: &name, module: "", parent: None }
        }
        Kind::Field | Kind::Method | Kind::AssociatedType | Kind::AssociatedConstant => {
            return None;
        }
        _ if module.is_empty() => return None,
        kind => PagePath { kind, name: &name, module: &module, parent: None },
    };
    Some(page.link())
}
