//! An item's members and impls in a terminal: in short, or with all that the docs say of them.

use ferrodex_core::preview::{Group, Listing, Member, Section, SectionKind, Span};

use super::document::{Parts, heading, note_lines, prose, styled_lines, wrapped};
use super::line::{BOLD, DIM, Line, PLAIN, WARNING, category_style};
use crate::present::extent::{FIRST_IMPLEMENTORS, on_one_line};

const INDENT: usize = 2;
const DOCS_INDENT: usize = 4;

/// Signatures and summaries of the item's own members, and a line for each impl.
pub fn short(listing: &Listing, width: usize) -> Parts {
    let mut parts = Parts::new();
    for section in &listing.sections {
        parts.push(title(section));
        let groups = section.groups.iter();
        match section.kind {
            SectionKind::Remarks => parts.extend(prose(&section.blocks, width)),
            SectionKind::Items => parts.push(item_table(section, width)),
            SectionKind::Deref => parts.push(counted(members_of(section).count(), "method")),
            SectionKind::BlanketImpls => parts.push(counted(groups.len(), "impl")),
            SectionKind::AutoTraits => {
                let names = groups.filter_map(|group| Some(group.trait_name()?.text.as_str()));
                parts.push(Line::new(PLAIN, &Vec::from_iter(names).join(", ")).wrap(width));
            }
            SectionKind::TraitImpls => parts.push(groups.map(header_line).collect()),
            SectionKind::Implementors => {
                let mut lines: Vec<Line> =
                    groups.take(FIRST_IMPLEMENTORS).map(header_line).collect();
                if let more @ 1.. = section.groups.len() - lines.len() {
                    lines.push(Line::new(DIM, &format!("… and {more} more")));
                }
                parts.push(lines);
            }
            _ => parts.extend(groups.map(|group| short_group(group, width))),
        }
    }
    if !parts.is_empty() {
        parts.push(vec![Line::new(DIM, "`ferrodex show --all` prints all of these in full.")]);
    }
    parts
}

/// Nothing is folded or cut.
pub fn whole(listing: &Listing, width: usize) -> Parts {
    let mut parts = Parts::new();
    for section in &listing.sections {
        parts.push(title(section));
        parts.extend(prose(&section.blocks, width));
        for group in &section.groups {
            let mut header = styled_lines(group.header(), PLAIN);
            if let Some(last) = header.last_mut() {
                *last = std::mem::take(last).then(&origin(group));
            }
            let inner = width - DOCS_INDENT;
            let notes = group.notes().iter().flat_map(|note| note_lines(note, inner));
            header.extend(indented(notes, DOCS_INDENT));
            parts.push(header);
            parts
                .extend(prose(group.docs(), inner).into_iter().map(|it| indented(it, DOCS_INDENT)));
            let depth = if group.header().is_empty() { 0 } else { INDENT };
            for member in group.members() {
                parts.extend(whole_member(member, depth, width));
            }
        }
    }
    parts
}

fn whole_member(member: &Member, depth: usize, width: usize) -> Parts {
    let depth = depth + if member.is_nested() { DOCS_INDENT } else { 0 };
    let inner = width - depth - DOCS_INDENT;
    let mut head = match member.signature() {
        [] => vec![name(member)],
        signature => styled_lines(signature, PLAIN),
    };
    let since = member.since().map(|since| Line::new(DIM, &format!("since {since}")));
    let notes = member.notes().iter().flat_map(|note| note_lines(note, inner));
    head.extend(indented(since.into_iter().chain(notes), DOCS_INDENT));
    let mut docs = match member.docs() {
        [] => vec![wrapped(member.summary(), PLAIN, inner)].into_iter(),
        docs => prose(docs, inner).into_iter(),
    };
    head.extend(indented(docs.next().unwrap_or_default(), DOCS_INDENT));
    let rest = docs.map(|part| indented(part, depth + DOCS_INDENT));
    [indented(head, depth)].into_iter().chain(rest).collect()
}

fn short_group(group: &Group, width: usize) -> Vec<Line> {
    let mut lines = Vec::from_iter((!group.header().is_empty()).then(|| header_line(group)));
    for member in group.members() {
        let depth = INDENT + if member.is_nested() { DOCS_INDENT } else { 0 };
        lines.extend(indented([one_line(member.signature())], depth));
        let summary = indented([summary(member)], depth + DOCS_INDENT);
        lines.extend(
            summary
                .into_iter()
                .map(|line| line.cut(Some(width)))
                .filter(|line| line.width() > depth + DOCS_INDENT),
        );
    }
    lines
}

fn item_table(section: &Section, width: usize) -> Vec<Line> {
    let longest = members_of(section).map(|member| member.name().len()).max();
    let column = longest.unwrap_or(0).min(width / 3) + INDENT;
    let line = |member: &Member| {
        let name = Line::default().padded(INDENT).then(&name(member)).padded(column);
        let room = width.max(name.width() + 3);
        name.with(PLAIN, "  ").then(&summary(member)).cut(Some(room))
    };
    members_of(section).map(line).collect()
}

fn members_of(section: &Section) -> impl Iterator<Item = &Member> {
    section.groups.iter().flat_map(Group::members)
}

fn title(section: &Section) -> Vec<Line> {
    vec![heading(1).with(BOLD, &section.title)]
}

fn counted(count: usize, noun: &str) -> Vec<Line> {
    vec![Line::new(DIM, &format!("{count} {noun}{}", if count == 1 { "" } else { "s" }))]
}

fn name(member: &Member) -> Line {
    Line::new(category_style(member.category()), member.name())
}

fn summary(member: &Member) -> Line {
    let mut line = Line::default();
    let marks = member.marks();
    for (applies, tag) in
        [(marks.is_deprecated, "[deprecated] "), (marks.is_unstable, "[unstable] ")]
    {
        line.push(WARNING, if applies { tag } else { "" });
    }
    line.then(&one_line(member.summary()))
}

fn header_line(group: &Group) -> Line {
    one_line(group.header()).then(&origin(group))
}

fn origin(group: &Group) -> Line {
    group.origin().map(|name| Line::new(DIM, &format!("  // {name}"))).unwrap_or_default()
}

fn one_line(spans: &[Span]) -> Line {
    styled_lines(&on_one_line(spans), PLAIN).pop().unwrap_or_default()
}

fn indented(lines: impl IntoIterator<Item = Line>, by: usize) -> Vec<Line> {
    lines.into_iter().map(|line| Line::default().padded(by).then(&line)).collect()
}
