//! What a page shows, cut into rows. A [`Row`] is an address, which holds whatever is folded or
//! filtered, and a [`Piece`] is what stands there.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use ferrodex_core::preview::{self, Block, Document, Group, Link, Member, Note, Section};
use ferrodex_core::preview::{SourceCode, Span, plain_text};

use super::signature;
use crate::session::reader::ItemDocs;

/// A longer table is drawn in parts, so that most of it can be out of sight.
pub const TABLE_PART: usize = 40;

#[derive(Clone)]
pub enum Content {
    Docs(Arc<ItemDocs>),
    Source(Arc<SourceCode>),
}

/// Rows are ordered as they stand on the page.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Row {
    pub owner: Owner,
    pub part: Part,
}

/// The item itself, or a section of its listing, a group in that, or a member in that.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Owner {
    pub section: Option<usize>,
    pub group: Option<usize>,
    pub member: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Part {
    /// The declaration, title, impl header or signature.
    Head,
    Note(usize),
    /// A block, and which part of it if it is a long table.
    Block(usize, usize),
    /// What stands in place of the rest: a folded section's traits, or a word that there is nothing.
    StandIn,
    Line(usize),
}

impl Owner {
    pub const ITEM: Owner = Owner { section: None, group: None, member: None };

    pub fn section(section: usize) -> Self {
        Self { section: Some(section), ..Self::ITEM }
    }

    pub fn row(self, part: Part) -> Row {
        Row { owner: self, part }
    }

    pub fn head(self) -> Row {
        self.row(Part::Head)
    }

    /// The section, group or member that this lies in.
    pub fn parent(self) -> Option<Owner> {
        match self {
            Owner { member: Some(_), .. } => Some(Owner { member: None, ..self }),
            Owner { group: Some(_), .. } => Some(Owner { group: None, ..self }),
            _ => None,
        }
    }
}

pub enum Piece<'a> {
    Declaration(&'a Document),
    Note(&'a Note),
    /// With the block before it, and the rows to show if it is a table.
    Block(&'a Block, Option<&'a Block>, Range<usize>),
    Nothing,
    Title(&'a Section),
    TraitNames(&'a Section),
    Impl(&'a Group),
    Member(&'a Member),
    Line(&'a SourceCode, usize),
}

impl ItemDocs {
    pub(super) fn section(&self, of: Owner) -> Option<&Section> {
        self.listing.sections.get(of.section?)
    }

    pub(super) fn group(&self, of: Owner) -> Option<&Group> {
        self.section(of)?.groups.get(of.group?)
    }

    pub(super) fn member(&self, of: Owner) -> Option<&Member> {
        self.group(of)?.members().get(of.member?)
    }

    pub(super) fn notes_and_blocks(&self, of: Owner) -> (&[Note], &[Block]) {
        match (self.section(of), self.group(of), self.member(of)) {
            (_, _, Some(member)) => (member.notes(), member.docs()),
            (_, Some(group), _) => (group.notes(), group.docs()),
            (Some(section), ..) => (&[], &section.blocks),
            _ => (&self.document.notes, &self.document.blocks),
        }
    }

    /// Every section, group and member, in the page's order.
    pub(super) fn owners(&self) -> Vec<Owner> {
        let mut owners = Vec::new();
        for (at, section) in self.listing.sections.iter().enumerate() {
            owners.push(Owner::section(at));
            for (group_at, group) in section.groups.iter().enumerate() {
                let owner = Owner { group: Some(group_at), ..Owner::section(at) };
                owners.push(owner);
                owners.extend(
                    (0..group.members().len()).map(|at| Owner { member: Some(at), ..owner }),
                );
            }
        }
        owners
    }
}

impl Content {
    pub fn docs(&self) -> Option<&ItemDocs> {
        match self {
            Content::Docs(docs) => Some(docs),
            Content::Source(_) => None,
        }
    }

    pub fn piece(&self, Row { owner, part }: Row) -> Piece<'_> {
        let docs = match (self, part) {
            (Content::Docs(docs), _) => docs,
            (Content::Source(source), Part::Line(at)) => return Piece::Line(source, at),
            (Content::Source(_), _) => return Piece::Nothing,
        };
        match part {
            Part::Head => match (docs.section(owner), docs.group(owner), docs.member(owner)) {
                (_, _, Some(member)) => Piece::Member(member),
                (_, Some(group), _) => Piece::Impl(group),
                (Some(section), ..) => Piece::Title(section),
                _ => Piece::Declaration(&docs.document),
            },
            Part::Note(at) => Piece::Note(&docs.notes_and_blocks(owner).0[at]),
            Part::Block(at, part) => {
                let blocks = docs.notes_and_blocks(owner).1;
                let previous = at.checked_sub(1).map(|at| &blocks[at]);
                let end = table_length(&blocks[at]).min((part + 1) * TABLE_PART);
                Piece::Block(&blocks[at], previous, part * TABLE_PART..end)
            }
            _ => docs.section(owner).map_or(Piece::Nothing, Piece::TraitNames),
        }
    }
}

/// That of an impl's associated type is its trait's, and would stand under every impl.
pub fn has_only_summary(member: &Member) -> bool {
    member.docs().is_empty() && !super::rows::stays_in_sight(member)
}

/// 1 for a block that is no table.
pub fn table_length(block: &Block) -> usize {
    match &block.content {
        preview::Content::Table { rows, .. } => rows.len(),
        _ => 1,
    }
}

impl<'a> Piece<'a> {
    /// What links to this row have as their anchor, or the empty text.
    pub fn anchor(&self) -> &'a str {
        match *self {
            Piece::Block(Block { content: preview::Content::Heading { anchor, .. }, .. }, ..) => {
                anchor
            }
            Piece::Title(section) => &section.anchor,
            Piece::Impl(group) => group.anchor(),
            Piece::Member(member) => member.anchor(),
            _ => "",
        }
    }

    /// The code that its copy button copies.
    pub fn code(&self) -> Option<&'a [Span]> {
        match *self {
            Piece::Declaration(document) => Some(&document.declaration),
            Piece::Block(Block { content: preview::Content::Code { text, .. }, .. }, ..) => {
                Some(text)
            }
            _ => None,
        }
    }

    /// The texts that are drawn with [`Pen::write`](super::pen::Pen::write), in that order. Find and
    /// the keyboard count matches and links here, and the pen counts them again as it draws.
    pub fn texts(&self) -> Vec<String> {
        let mut texts = match self {
            Piece::Title(section) => vec![section.title.clone()],
            Piece::Member(member) if member.signature().is_empty() => {
                vec![member.name().to_owned()]
            }
            _ => Vec::new(),
        };
        texts.extend(self.spans().iter().map(|spans| plain_text(spans)));
        texts
    }

    pub fn links(&self) -> Vec<Link> {
        let mut links = Vec::new();
        for spans in self.spans() {
            let runs = spans.chunk_by(|one, next| one.link == next.link);
            links.extend(runs.filter_map(|run| run[0].link.clone()));
        }
        links
    }

    fn spans(&self) -> Vec<Cow<'a, [Span]>> {
        match *self {
            Piece::Declaration(document) => {
                vec![
                    signature::compact(&document.impl_header).into(),
                    (&document.declaration).into(),
                ]
            }
            Piece::Note(note) => vec![(&note.text).into()],
            Piece::Block(block, _, ref part) => match &block.content {
                preview::Content::Paragraph(text)
                | preview::Content::Heading { text, .. }
                | preview::Content::Code { text, .. } => vec![text.into()],
                preview::Content::Table { rows, .. } => {
                    rows[part.clone()].iter().flatten().map(Cow::from).collect()
                }
                _ => Vec::new(),
            },
            Piece::Nothing | Piece::Title(_) => Vec::new(),
            Piece::TraitNames(section) => {
                let names = section.groups.iter().filter_map(Group::trait_name);
                names.map(|name| std::slice::from_ref(name).into()).collect()
            }
            Piece::Impl(group) => vec![signature::compact(group.header()).into()],
            // Where there are docs, the summary is found in them.
            Piece::Member(member) if has_only_summary(member) => {
                vec![signature::of_member(member).into(), member.summary().into()]
            }
            Piece::Member(member) => vec![signature::of_member(member).into()],
            Piece::Line(source, at) => vec![(&source.lines[at]).into()],
        }
    }
}
