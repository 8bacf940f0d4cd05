//! Members and impls: in short, or with all that the docs say of them.

use ferrodex_core::Hit;
use ferrodex_core::preview::{Group, Listing, Member, Section, SectionKind, plain_text};

use super::text::{blocks, code_span, escaped, line};
use super::{declaration, note};
use crate::present::extent::{FIRST_IMPLEMENTORS, on_one_line};
use crate::present::text::counted;

pub(super) fn short(hit: &Hit, listing: &Listing) -> Vec<String> {
    let mut parts = Vec::new();
    for section in &listing.sections {
        parts.push(title(section));
        let groups = section.groups.iter();
        match section.kind {
            SectionKind::Remarks => parts.push(blocks(&section.blocks, 2)),
            SectionKind::BlanketImpls => parts.push(counted(groups.len(), "impl")),
            SectionKind::Deref => {
                parts.push(names(groups.flat_map(Group::members).map(Member::name)));
            }
            SectionKind::AutoTraits => {
                parts.push(names(groups.filter_map(|it| Some(it.trait_name()?.text.as_str()))));
            }
            SectionKind::TraitImpls => parts.push(headers(&section.groups, usize::MAX)),
            SectionKind::Implementors => parts.push(headers(&section.groups, FIRST_IMPLEMENTORS)),
            _ => {
                for group in groups {
                    parts.push(declaration(hit, &plain_text(group.header())));
                    parts.extend(group.notes().iter().map(note));
                    parts.push(Vec::from_iter(group.members().iter().map(list_item)).join("\n"));
                }
            }
        }
    }
    parts
}

pub(super) fn whole(hit: &Hit, listing: &Listing) -> Vec<String> {
    let mut parts = Vec::new();
    for section in &listing.sections {
        parts.extend([title(section), blocks(&section.blocks, 2)]);
        for group in &section.groups {
            if !group.header().is_empty() {
                parts.push(format!("### {}", header(group)));
            }
            parts.extend(group.notes().iter().map(note));
            parts.push(blocks(group.docs(), 3));
            for member in group.members() {
                parts.push(match member.signature() {
                    [] => format!("#### {}", code_span(member.name())),
                    signature => declaration(hit, &plain_text(signature)),
                });
                parts.extend(member.notes().iter().map(note));
                parts.push(match member.docs() {
                    [] => line(member.summary()),
                    docs => blocks(docs, 4),
                });
            }
        }
    }
    parts
}

fn title(section: &Section) -> String {
    format!("## {}", escaped(&section.title))
}

fn names<'a>(names: impl Iterator<Item = &'a str>) -> String {
    Vec::from_iter(names.map(code_span)).join(", ")
}

fn headers(groups: &[Group], most: usize) -> String {
    let mut lines: Vec<String> =
        groups.iter().take(most).map(|group| format!("- {}", header(group))).collect();
    if let more @ 1.. = groups.len() - lines.len() {
        lines.push(format!("- and {more} more"));
    }
    lines.join("\n")
}

fn header(group: &Group) -> String {
    let origin = group.origin().map(|name| format!(" (in {})", escaped(name)));
    code_span(&plain_text(&on_one_line(group.header()))) + &origin.unwrap_or_default()
}

fn list_item(member: &Member) -> String {
    let code = match member.signature() {
        [] => member.name().to_owned(),
        signature => plain_text(&on_one_line(signature)),
    };
    let mut said: Vec<String> = member.notes().iter().map(|note| line(&note.text)).collect();
    said.insert(0, line(member.summary()));
    let said = said.join(" ");
    let indent = if member.is_nested() { "  " } else { "" };
    let colon = if said.trim().is_empty() { "" } else { ": " };
    format!("{indent}- {}{colon}{}", code_span(&code), said.trim())
}
