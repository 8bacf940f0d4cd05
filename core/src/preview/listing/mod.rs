//! What follows an item's own docs: its members, impls and implementors.

mod alias;
mod compose;
mod elsewhere;
mod indexed;
mod member;

use std::sync::{Arc, OnceLock};

use self::compose::Composer;
use self::member::Host;
pub use self::member::{Member, Target};
use super::Document;
use crate::document::{Block, ImplHead, Note, SectionKind, Span};
use crate::library::{Hit, Library};

/// All that an item holds or is related to, in the order of showing. [`Listing::read`] makes one.
///
/// Text is worked out when it is first asked for, from memory, and then kept.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Listing {
    /// None of them is empty.
    pub sections: Vec<Section>,
}

/// A titled part of a [`Listing`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Section {
    /// What it lists.
    pub kind: SectionKind,
    /// A heading such as `Trait Implementations`.
    pub title: String,
    /// What links to the section have as their [`Link::anchor`](super::Link::anchor).
    pub anchor: String,
    /// What the page says under the heading, before any member.
    pub blocks: Vec<Block>,
    /// One for each impl, or a single one without a header.
    pub groups: Vec<Group>,
}

/// An impl with its members, or members that are in no impl.
#[derive(Clone, Debug)]
pub struct Group {
    head: Option<Arc<ImplHead>>,
    anchor: String,
    origin: Option<String>,
    host: Option<Arc<Host>>,
    notes: OnceLock<Vec<Note>>,
    members: Vec<Member>,
}

impl Listing {
    /// Reads what follows `document`, which is that of `hit`.
    pub fn read(hit: &Hit, document: &Document, library: &Library) -> Listing {
        Composer::compose(hit, document, library)
    }
}

impl Section {
    fn of_members(kind: SectionKind, title: &str, anchor: &str, members: Vec<Member>) -> Self {
        let (head, own_anchor, origin, host, notes) = Default::default();
        let group = Group { head, anchor: own_anchor, origin, host, notes, members };
        let groups = if group.members.is_empty() { Vec::new() } else { vec![group] };
        Self { kind, title: title.into(), anchor: anchor.into(), blocks: Vec::new(), groups }
    }
}

impl Group {
    /// The impl's whole header, with its conditions; empty if the group is no impl.
    pub fn header(&self) -> &[Span] {
        self.head.as_ref().map_or(&[], |head| head.text.code())
    }

    /// The impl's trait alone, as in `Send` or `!Sync`; `None` if there is no trait.
    pub fn trait_name(&self) -> Option<&Span> {
        self.head.as_ref()?.trait_name.as_ref()
    }

    /// What links to the impl have as their [`Link::anchor`](super::Link::anchor); empty if it is not on this page.
    pub fn anchor(&self) -> &str {
        &self.anchor
    }

    /// The crate that has the impl, where that is not the item's own.
    pub fn origin(&self) -> Option<&str> {
        self.origin.as_deref()
    }

    /// What to know before using the impl.
    pub fn notes(&self) -> &[Note] {
        let (Some(head), Some(host)) = (&self.head, &self.host) else { return &[] };
        self.notes.get_or_init(|| member::beyond(head.text.notes(), &host.notes))
    }

    /// The impl's own docs.
    pub fn docs(&self) -> &[Block] {
        self.head.as_ref().map_or(&[], |head| head.text.docs())
    }

    /// In the author's order.
    pub fn members(&self) -> &[Member] {
        &self.members
    }
}
