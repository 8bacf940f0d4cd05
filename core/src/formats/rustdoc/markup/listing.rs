//! Cuts what follows an item's docs into sections, impls and members, by the ids of their tags.

use std::ops::Range;

use super::search::{finders, split, tag_start, up_to};
use super::{ID_START, IMPL_CLASS, anchors};
use crate::document::SectionKind;
use crate::model::Kind;

finders! {
    ID = ID_START;
    DIV = "div";
    ITEM_TABLE = "class=\"item-table";
    SOURCE_LINK = "<a class=\"src";
    SOURCE_FOLDER = "/src/";
    TRAIT_LINK = "<a class=\"trait\" href=\"";
}

/// How an entry on a module's page starts: from Rust 1.86, from 1.69, and before.
const ENTRY_STARTS: [&str; 3] = ["<dt", "<div class=\"item-name", "<div class=\"item-left"];
/// Bytes of an id, or of the rest of its tag, that are looked at.
const LONGEST_ID: usize = 4096;

/// A stretch of a page, from the tag with its id to the start of the next.
pub(crate) struct Slice<'a> {
    pub id: &'a str,
    pub sort: Sort<'a>,
    pub range: Range<usize>,
    /// Early releases have a variant's notes and docs here, after its fields.
    pub rest: Range<usize>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Sort<'a> {
    Section(SectionKind),
    Impl,
    Member {
        kind: Kind,
        name: &'a str,
        is_nested: bool,
    },
    /// What belongs to no member, such as the heading over a variant's fields.
    Filler,
}

/// The first `most` slices from the first section on.
pub(crate) fn slices(page: &str, most: usize) -> Vec<Slice<'_>> {
    let starts = ID.find_iter(page.as_bytes()).filter_map(|at| slice_at(page, at));
    let starts = starts.skip_while(|slice| !matches!(slice.sort, Sort::Section(_)));
    let mut slices: Vec<Slice> = starts.take(most).collect();
    let mut variant = None;
    for at in 0..slices.len() {
        let end = slices.get(at + 1).map_or(page.len(), |next| next.range.start);
        let slice = &mut slices[at];
        slice.range.end = end;
        let html = &page[slice.range.clone()];
        match slice.sort {
            Sort::Member { kind: Kind::Variant, .. } => variant = Some(at),
            Sort::Member { is_nested: true, .. } => {
                slice.range.end = slice.range.start + end_of_fields(html);
                let rest = slice.range.end..end;
                if let Some(variant) = variant {
                    slices[variant].rest = rest;
                }
            }
            Sort::Section(SectionKind::Remarks) if ITEM_TABLE.find(html.as_bytes()).is_some() => {
                slice.sort = Sort::Section(SectionKind::Items);
            }
            _ => {}
        }
    }
    slices
}

fn slice_at(page: &str, at: usize) -> Option<Slice<'_>> {
    let start = tag_start(page.as_bytes(), at)?;
    let from_id = &page[at + ID_START.len()..];
    let from_id = &from_id[..from_id.floor_char_boundary(LONGEST_ID)];
    let id = up_to(from_id, "\"");
    let after_id = up_to(&from_id[id.len()..], ">");
    let sort = match up_to(&page[start + 1..at], " ") {
        "h2" if after_id.contains("section-header") => Sort::Section(section_kind(id)),
        "section" | "div" if after_id.starts_with(IMPL_CLASS) && id.starts_with("impl") => {
            Sort::Impl
        }
        "div" if id.starts_with("variant.") && id.ends_with(".fields") => Sort::Filler,
        "div" if id.starts_with("scraped-examples") => Sort::Filler,
        "section" | "div" | "span" | "h3" => {
            let member = anchors::parse(id).filter(|member| member.kind.is_member())?;
            let is_nested = member.variant.is_some();
            Sort::Member { kind: member.kind, name: member.name, is_nested }
        }
        _ => return None,
    };
    Some(Slice { id, sort, range: start..start, rest: 0..0 })
}

fn section_kind(id: &str) -> SectionKind {
    match id {
        "fields" | "variants" => SectionKind::Members,
        "implementations" => SectionKind::Inherent,
        "trait-implementations" => SectionKind::TraitImpls,
        "synthetic-implementations" => SectionKind::AutoTraits,
        "blanket-implementations" => SectionKind::BlanketImpls,
        "foreign-impls" | "implementors" | "synthetic-implementors" => SectionKind::Implementors,
        _ if id.starts_with("required-") || id.starts_with("provided-") => SectionKind::Members,
        _ if id.starts_with("deref-methods") => SectionKind::Deref,
        _ => SectionKind::Remarks,
    }
}

/// Whether the section has a trait's impls for the types of other crates.
pub(crate) fn is_of_foreign_types(id: &str) -> bool {
    id == "foreign-impls"
}

/// A variant's field lies within two `div`s, of which the last field closes both.
fn end_of_fields(field: &str) -> usize {
    let mut open = 2;
    for at in DIV.find_iter(field.as_bytes()) {
        if field[..at].ends_with('<') {
            open += 1;
        } else if field[..at].ends_with("</") {
            open -= 1;
            if open == 0 {
                return at - "</".len();
            }
        }
    }
    field.len()
}

/// A section's heading, and the HTML after it.
pub(crate) fn heading_and_body(section: &str) -> (&str, &str) {
    section.split_once("</h2>").unwrap_or((section, ""))
}

/// Where each entry lies in a section of a module's page.
pub(crate) fn entries(section: &str) -> impl Iterator<Item = Range<usize>> {
    let tags = memchr::memchr_iter(b'<', section.as_bytes());
    let is_start = move |&at: &usize| ENTRY_STARTS.iter().any(|it| section[at..].starts_with(it));
    let mut starts = tags.filter(is_start).peekable();
    std::iter::from_fn(move || Some(starts.next()?..*starts.peek().unwrap_or(&section.len())))
}

/// The crate that the link to the source leads into, in the HTML before a header.
pub(crate) fn source_crate(before_header: &str) -> Option<&str> {
    let link = up_to(split(before_header, &SOURCE_LINK)?.1, ">");
    Some(up_to(split(link, &SOURCE_FOLDER)?.1, "/"))
}

/// Where the link to the trait of this name leads, in an impl's header.
pub(crate) fn trait_href<'a>(header: &'a str, name: &str) -> Option<&'a str> {
    let mut rest = header;
    while let Some((_, link)) = split(rest, &TRAIT_LINK) {
        let (tag, after) = link.split_once('>')?;
        if up_to(after, "<") == name {
            return Some(up_to(tag, "\""));
        }
        rest = after;
    }
    None
}
