//! A row of a listing, and the item that it stands for.

use std::sync::{Arc, OnceLock};

use crate::base::text::impl_header;
use crate::document::{
    Block, ImplHead, Link, Marks, Note, NoteKind, Row, SectionKind, Span, plain_text,
};
use crate::library::{Hit, Library, MemberClues};
use crate::model::{Category, Kind};

/// A method, field, variant or other item within a [`Group`](super::Group).
#[derive(Clone, Debug)]
pub struct Member {
    pub(super) row: Row,
    place: Place,
    notes: OnceLock<Vec<Note>>,
    traits_summary: OnceLock<Vec<Span>>,
    target: OnceLock<Option<Box<Target>>>,
}

#[derive(Clone, Debug)]
enum Place {
    /// It was found in the index.
    Known(Box<Hit>),
    Listed(Arc<Host>, Option<Arc<ImplHead>>),
}

/// The section that a row was read from.
#[derive(Debug)]
pub(super) struct Host {
    pub library: Library,
    /// The item that has the members.
    pub owner: Hit,
    pub kind: SectionKind,
    /// Those of the listing's document, which need not be repeated.
    pub notes: Vec<Note>,
}

/// Where a [`Member`] has docs of its own.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Target {
    /// A known item.
    Item(Hit),
    /// Wherever [`Link::resolve`] leads.
    Link(Link),
}

impl Member {
    pub(super) fn known(row: Row, hit: Hit) -> Self {
        Self::new(row, Place::Known(Box::new(hit)))
    }

    pub(super) fn listed(row: Row, host: &Arc<Host>, head: Option<Arc<ImplHead>>) -> Self {
        Self::new(row, Place::Listed(Arc::clone(host), head))
    }

    fn new(row: Row, place: Place) -> Self {
        let (notes, traits_summary, target) = Default::default();
        Self { row, place, notes, traits_summary, target }
    }

    /// Its name; for a function that is listed with another item, its path.
    pub fn name(&self) -> &str {
        &self.row.name
    }

    /// What it is.
    pub fn kind(&self) -> Kind {
        self.row.kind
    }

    /// Its broad sort, for a colour.
    pub fn category(&self) -> Category {
        match &self.place {
            Place::Known(hit) => hit.category(),
            Place::Listed(..) => self.row.kind.category(),
        }
    }

    /// What links to the member have as their [`Link::anchor`]; empty if it is not on this page.
    pub fn anchor(&self) -> &str {
        &self.row.anchor
    }

    /// What can be told at a glance.
    pub fn marks(&self) -> Marks {
        self.row.marks
    }

    /// Whether it is a field of the last variant before it.
    pub fn is_nested(&self) -> bool {
        self.row.is_nested
    }

    /// Its whole declaration, as code; empty for the items of a module.
    pub fn signature(&self) -> &[Span] {
        self.row.text.code()
    }

    /// The first paragraph of its docs, or else of those of the trait's member that it implements.
    pub fn summary(&self) -> &[Span] {
        let own = self.row.text.summary();
        let Place::Listed(host, Some(head)) = &self.place else { return own };
        if !own.is_empty() || head.trait_name.is_none() || host.kind == SectionKind::Implementors {
            return own;
        }
        self.traits_summary.get_or_init(|| {
            self.linked_item(host).map(|hit| super::indexed::summary(&hit)).unwrap_or_default()
        })
    }

    /// Its whole docs; empty where only a summary is at hand.
    pub fn docs(&self) -> &[Block] {
        self.row.text.docs()
    }

    /// What to know before using it, beyond what its group's notes say.
    pub fn notes(&self) -> &[Note] {
        let Place::Listed(host, head) = &self.place else { return self.row.text.notes() };
        self.notes.get_or_init(|| {
            let of_impl = head.as_ref().map_or(&[][..], |head| head.text.notes());
            beyond(&beyond(self.row.text.notes(), of_impl), &host.notes)
        })
    }

    /// The release in which it became stable.
    pub fn since(&self) -> Option<&str> {
        self.row.text.since()
    }

    /// Where to read about it alone.
    pub fn target(&self) -> Option<Target> {
        let (host, head) = match &self.place {
            Place::Known(hit) => return Some(Target::Item((**hit).clone())),
            Place::Listed(host, head) => (host, head.as_deref()),
        };
        let target = self.target.get_or_init(|| {
            let item = self.own_entry(host, head).or_else(|| self.linked_item(host));
            item.map(Target::Item).or_else(|| self.link().cloned().map(Target::Link)).map(Box::new)
        });
        target.as_deref().cloned()
    }

    fn own_entry(&self, host: &Host, head: Option<&ImplHead>) -> Option<Hit> {
        let Host { library, owner, kind, .. } = host;
        match (kind, head) {
            _ if self.kind() == Kind::Import => None,
            (SectionKind::Items, _) => library.item_in_module(owner, self.kind(), self.name()),
            (SectionKind::Members, None) => library
                .follow_link(&owner.page(), Some(self.anchor()), owner)
                .filter(|found| found.name() == self.name()),
            _ => {
                let subject = head.and_then(|head| subject_of(head, host));
                let code = head.map_or("", |head| &head.line).to_owned() + " ";
                let clues = MemberClues {
                    kind: self.kind(),
                    name: self.name(),
                    impl_anchor: head.map_or("", |head| &head.anchor),
                    trait_name: head.and_then(|head| impl_header::trait_name(&head.line)),
                    is_blanket: *kind == SectionKind::BlanketImpls,
                    summary: &plain_text(self.row.text.summary()),
                    code: &(code + &plain_text(self.signature())),
                };
                let is_owners = *kind != SectionKind::Implementors;
                library.member_of_impl(subject.as_ref().or(is_owners.then_some(owner))?, &clues)
            }
        }
    }

    /// That of its name, which in a trait impl leads to the trait. A re-export's is its last.
    fn link(&self) -> Option<&Link> {
        let mut spans = self.signature().iter().filter(|span| span.link.is_some());
        let name = match self.kind() {
            Kind::Import => spans.next_back(),
            _ => spans.find(|span| span.text.trim_start_matches("r#") == self.name()),
        };
        name?.link.as_ref()
    }

    fn linked_item(&self, host: &Host) -> Option<Hit> {
        let found = self.link()?.resolve(&host.library, &host.owner)?;
        (self.kind() == Kind::Import || found.name() == self.name()).then_some(found)
    }
}

/// The type that an impl is for, which need not be the one on whose page it stands.
fn subject_of(head: &ImplHead, host: &Host) -> Option<Hit> {
    let name = impl_header::subject_name(&head.line);
    let mut spans = head.text.code().iter();
    if head.trait_name.is_some() {
        spans.find(|span| span.text == "for")?;
    }
    spans.find(|span| span.text == name)?.link.as_ref()?.resolve(&host.library, &host.owner)
}

/// Those of `notes` that do more than repeat a condition in `outer`.
pub(super) fn beyond(notes: &[Note], outer: &[Note]) -> Vec<Note> {
    let is_repeated = |note: &Note| {
        note.kind == NoteKind::Portability
            && outer.iter().any(|known| plain_text(&known.text) == plain_text(&note.text))
    };
    notes.iter().filter(|note| !is_repeated(note)).cloned().collect()
}
