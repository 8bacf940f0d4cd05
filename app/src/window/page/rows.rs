//! Which rows a page has, given what is folded, filtered and hidden.

use std::collections::HashSet;

use ferrodex_core::Kind;
use ferrodex_core::preview::{Group, Member, NoteKind, SectionKind};

use super::content::{Content, Owner, Part, Row, TABLE_PART, table_length};
use super::filter::Filter;
use crate::session::reader::ItemDocs;
use crate::store::Settings;

/// The members that the settings leave out.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Hidden {
    deprecated: bool,
    unstable: bool,
}

impl Hidden {
    pub fn of(settings: &Settings) -> Self {
        Self { deprecated: settings.hide_deprecated, unstable: settings.hide_unstable }
    }

    fn includes(self, member: &Member) -> bool {
        let marks = member.marks();
        self.deprecated && marks.is_deprecated || self.unstable && marks.is_unstable
    }
}

/// Which heads and code boxes are open.
#[derive(Clone, Default)]
pub struct Folds {
    /// Those that are not as they are at first.
    flipped: HashSet<Row>,
    /// Whether all are open at first.
    starts_open: bool,
}

impl Folds {
    pub fn all_open() -> Self {
        Self { flipped: HashSet::new(), starts_open: true }
    }

    pub fn is_open(&self, docs: &ItemDocs, row: Row) -> bool {
        (self.starts_open || is_open_at_first(docs, row)) != self.flipped.contains(&row)
    }

    pub fn set(&mut self, docs: &ItemDocs, row: Row, open: bool) {
        if self.is_open(docs, row) != open && !self.flipped.remove(&row) {
            self.flipped.insert(row);
        }
    }

    /// Opens whatever hides `row`, or a part of it.
    pub fn uncover(&mut self, docs: &ItemDocs, row: Row) {
        let mut around = Some(row.owner);
        if row.part == Part::Head && row.owner != Owner::ITEM {
            around = row.owner.parent();
        } else {
            self.set(docs, row, true);
        }
        for owner in std::iter::successors(around, |owner| owner.parent()) {
            if owner != Owner::ITEM {
                self.set(docs, owner.head(), true);
            }
        }
    }

    /// The rows that the user has opened.
    pub fn opened<'a>(&'a self, docs: &'a ItemDocs) -> impl Iterator<Item = Row> + 'a {
        self.flipped.iter().copied().filter(|&row| self.is_open(docs, row))
    }
}

fn is_open_at_first(docs: &ItemDocs, Row { owner, part }: Row) -> bool {
    let Some(section) = docs.section(owner).filter(|_| part == Part::Head) else { return false };
    match (docs.group(owner), owner.member) {
        (_, Some(_)) => false,
        (Some(_), _) => !lists_impls(section.kind),
        _ => !matches!(section.kind, SectionKind::AutoTraits | SectionKind::BlanketImpls),
    }
}

/// Whether one reads such a section for its headers rather than for their members.
pub fn lists_impls(kind: SectionKind) -> bool {
    use SectionKind::*;
    matches!(kind, TraitImpls | AutoTraits | BlanketImpls | Implementors)
}

/// An impl's associated types are as much a part of it as its header, and so are never folded away.
pub fn stays_in_sight(member: &Member) -> bool {
    member.kind() == Kind::AssociatedType
}

/// How many of a section's members or impls are listed.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Count {
    pub listed: usize,
    pub all: usize,
}

impl std::fmt::Display for Count {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        match *self {
            Count { all: 0, .. } => Ok(()),
            Count { listed, all } if listed == all => write!(out, "{all}"),
            Count { listed, all } => write!(out, "{listed} of {all}"),
        }
    }
}

#[derive(Default)]
pub struct RowList {
    pub rows: Vec<Row>,
    /// One for each section.
    pub counts: Vec<Count>,
}

pub fn of(content: &Content, folds: &Folds, hidden: Hidden, filter: Option<&Filter>) -> RowList {
    let docs = match content {
        Content::Docs(docs) => docs,
        Content::Source(source) => {
            let rows = (0..source.lines.len()).map(|at| Owner::ITEM.row(Part::Line(at)));
            return RowList { rows: rows.collect(), counts: Vec::new() };
        }
    };
    let mut lister = Lister { docs, folds, hidden, filter, rows: Vec::new() };
    if filter.is_none() {
        lister.add_item();
    }
    let counts = (0..docs.listing.sections.len()).map(|at| lister.add_section(at)).collect();
    if lister.rows.is_empty() {
        lister.rows.push(Owner::ITEM.row(Part::StandIn));
    }
    RowList { rows: lister.rows, counts }
}

struct Lister<'a> {
    docs: &'a ItemDocs,
    folds: &'a Folds,
    hidden: Hidden,
    filter: Option<&'a Filter>,
    rows: Vec<Row>,
}

impl Lister<'_> {
    fn is_open(&self, owner: Owner) -> bool {
        self.folds.is_open(self.docs, owner.head())
    }

    fn add_item(&mut self) {
        let document = &self.docs.document;
        if !document.declaration.is_empty() {
            self.rows.push(Owner::ITEM.head());
        }
        self.add_text(Owner::ITEM);
        let is_whole = document.notes.iter().all(|note| note.kind != NoteKind::Incomplete);
        if document.blocks.is_empty() && is_whole {
            self.rows.push(Owner::ITEM.row(Part::StandIn));
        }
    }

    fn add_text(&mut self, owner: Owner) {
        let (notes, blocks) = self.docs.notes_and_blocks(owner);
        self.rows.extend((0..notes.len()).map(|at| owner.row(Part::Note(at))));
        for (at, block) in blocks.iter().enumerate() {
            let parts = 0..table_length(block).div_ceil(TABLE_PART);
            self.rows.extend(parts.map(|part| owner.row(Part::Block(at, part))));
        }
    }

    fn add_section(&mut self, at: usize) -> Count {
        let (owner, section) = (Owner::section(at), &self.docs.listing.sections[at]);
        let start = self.rows.len();
        self.rows.push(owner.head());
        if self.filter.is_none() {
            self.add_text(owner);
        }
        let mut count = Count::default();
        for (at, group) in section.groups.iter().enumerate() {
            let owner = Owner { group: Some(at), ..owner };
            if lists_impls(section.kind) {
                count.all += 1;
                count.listed += usize::from(self.add_trait_impl(owner, group, section.kind));
            } else {
                count.all += group.members().len();
                count.listed += self.add_members(owner, group);
            }
        }
        if count.listed == 0 && (count.all > 0 || self.filter.is_some()) {
            self.rows.truncate(start);
        } else if self.filter.is_none() && !self.is_open(owner) {
            self.rows.truncate(start + 1);
            if section.kind == SectionKind::AutoTraits {
                self.rows.push(owner.row(Part::StandIn));
            }
        }
        count
    }

    /// Returns how many members it lists, or would if it were open.
    fn add_members(&mut self, owner: Owner, group: &Group) -> usize {
        let members = self.listed_members(owner, group, self.filter);
        let has_header = !group.header().is_empty();
        if has_header
            && (!members.is_empty() || group.members().is_empty() && self.filter.is_none())
        {
            self.rows.push(owner.head());
            if !self.is_open(owner) {
                return members.len();
            }
            if self.filter.is_none() {
                self.add_text(owner);
            }
        }
        for &member in &members {
            self.add_member(member);
        }
        members.len()
    }

    /// Returns whether it is listed. Where only some of its members pass the filter, those show.
    fn add_trait_impl(&mut self, owner: Owner, group: &Group, within: SectionKind) -> bool {
        let for_members = self.filter.filter(|filter| !filter.admits_impl(group));
        // Every implementor of a trait has the same members.
        if for_members.is_some() && within == SectionKind::Implementors {
            return false;
        }
        let members = self.listed_members(owner, group, for_members);
        if for_members.is_some() && members.is_empty() {
            return false;
        }
        self.rows.push(owner.head());
        let is_open = self.is_open(owner);
        if is_open {
            self.add_text(owner);
        }
        for member in members {
            if is_open
                || for_members.is_some()
                || self.docs.member(member).is_some_and(stays_in_sight)
            {
                self.add_member(member);
            }
        }
        true
    }

    fn listed_members(&self, owner: Owner, group: &Group, filter: Option<&Filter>) -> Vec<Owner> {
        let mut listed = Vec::new();
        for (at, member) in group.members().iter().enumerate() {
            if !self.hidden.includes(member) && filter.is_none_or(|it| it.admits_member(member)) {
                listed.push(Owner { member: Some(at), ..owner });
            }
        }
        listed
    }

    fn add_member(&mut self, owner: Owner) {
        self.rows.push(owner.head());
        if self.is_open(owner) {
            self.add_text(owner);
        }
    }
}
