//! What is shown about an item: its summary, and the details from which the preview is made.

use super::attributes::{Attributes, Stability};
use super::schema::items::{Common, Deprecation};
use super::schema::{Id, Summary};
use super::type_table::module_of;
use super::world::{Node, World};
use super::{print, summary};
use crate::Kind;
use crate::model::{Details, Page};
use crate::text::clean;

/// Everything on which a description depends, so that equal subjects need only one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Subject<'a> {
    pub node: Node,
    pub name: &'a str,
    /// A `use` whose docs and aliases add to those of the item.
    pub via: Option<Node>,
}

pub(super) struct Description {
    pub summary: String,
    pub details: String,
    pub aliases: Vec<String>,
    pub deprecated: bool,
    pub unstable: bool,
}

/// Gives the page, with any anchor, of an item that is shown.
type Pages<'a> = &'a dyn Fn(Node) -> Option<String>;

pub(super) fn describe(subject: Subject, world: &World, pages: Pages) -> Description {
    let item = world.item(subject.node);
    let mut attributes = Attributes::of(item.common);
    let (mut markdown, mut links, mut targets) = (String::new(), Vec::new(), Vec::new());
    for node in subject.via.into_iter().chain([subject.node]) {
        let common = world.item(node).common;
        markdown.push_str(if markdown.is_empty() { "" } else { "\n\n" });
        markdown.push_str(&clean::lines(&common.docs()));
        for (target, id) in common.links() {
            links.extend(
                page_of(id, node.file, world, pages)
                    .map(|page| (clean::one_line(&target).into_owned(), page)),
            );
            targets.push(target);
        }
    }
    links.sort();
    if let Some(via) = subject.via {
        attributes.aliases.extend(Attributes::of(world.item(via).common).aliases);
    }
    let is_link = |label: &str| {
        targets.iter().any(|target| &**target == label)
            || markdown.contains(&["[", label, "]:"].concat())
    };
    let summary = summary::summary(&markdown, &is_link);
    let declaration = print::declaration(world.file(subject.node), item, subject.name);
    let mut details = Details {
        declaration: clean::lines(&(attributes.shown.clone() + &declaration)).into_owned(),
        markdown,
        deprecation: item.common.deprecation.as_deref().map(deprecation_notice),
        links,
        source: item
            .common
            .source()
            .map(|(file, line)| (clean::one_line(&file).into_owned(), line)),
        ..Details::default()
    };
    match &attributes.stability {
        Some(Stability::Unstable { feature }) => {
            details.unstable = Some(clean::one_line(feature).into_owned())
        }
        Some(Stability::Stable { since }) => {
            details.since = since.as_deref().and_then(clean::version)
        }
        None => {}
    }
    Description {
        summary,
        details: details.encode(),
        deprecated: details.deprecation.is_some(),
        unstable: attributes.is_unstable(),
        aliases: attributes.aliases,
    }
}

/// Whether a `use` has anything to add to the description of its target.
pub(super) fn adds_to_target(import: &Common) -> bool {
    !import.docs().is_empty() || !Attributes::of(import).aliases.is_empty()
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

fn page_of(id: Id, file: u32, world: &World, pages: Pages) -> Option<String> {
    let shown = world.resolve(file, id).and_then(pages);
    shown.or_else(|| foreign_page(world.files[file as usize].summaries.get(&id)?))
}

/// The page at an item's defining path, where rustdoc writes at least a redirect.
fn foreign_page(summary: &Summary) -> Option<String> {
    let (name, module) =
        (clean::name(summary.path.last()?), clean::path(&module_of(summary)).into_owned());
    let page = match summary.kind? {
        Kind::Variant => {
            let (module, owner) = module.rsplit_once("::")?;
            Page { kind: Kind::Variant, name: &name, module, parent: Some((Kind::Enum, owner)) }
        }
        Kind::Module if module.is_empty() => {
            Page { kind: Kind::Crate, name: &name, module: "", parent: None }
        }
        Kind::Field | Kind::Method | Kind::AssociatedType | Kind::AssociatedConstant => {
            return None;
        }
        _ if module.is_empty() => return None,
        kind => Page { kind, name: &name, module: &module, parent: None },
    };
    Some(page.link())
}
