//! Puts a listing together: what the item's own docs list, what it has through an alias or `Deref`,
//! and what other crates add.

use std::sync::Arc;

use super::member::Host;
use super::{Group, Listing, Member, Section, alias, elsewhere, indexed};
use crate::base::text::impl_header;
use crate::document::{Anchors, Contents, Heading, Part, Run, SectionKind, plain_text};
use crate::library::{Hit, Library};
use crate::model::{Kind, is_behind_std};
use crate::preview::{Document, with_entry};

const PRODUCERS: Heading = Heading(SectionKind::Producers, "Get one from", "get-one-from");
const CONSUMERS: Heading = Heading(SectionKind::Consumers, "Pass it to", "pass-it-to");

pub(super) struct Composer<'a> {
    hit: &'a Hit,
    document: &'a Document,
    library: &'a Library,
    sections: Vec<Section>,
    anchors: Anchors,
}

impl<'a> Composer<'a> {
    pub fn compose(hit: &'a Hit, document: &'a Document, library: &'a Library) -> Listing {
        let (sections, anchors) = Default::default();
        let mut composer = Self { hit, document, library, sections, anchors };
        let is_listed = match hit.kind() {
            Kind::Impl => composer.add_members_of_impl(),
            Kind::Variant => composer.add_fields_of_variant(),
            _ => composer.add_page(),
        };
        let mut sections = composer.sections;
        if is_listed.is_none() {
            sections.splice(..0, document.members.iter().map(|it| indexed::children(it, hit)));
        }
        sections.retain(|section| !section.groups.is_empty() || !section.blocks.is_empty());
        sections.sort_by_key(|section| place_of(section.kind));
        Listing { sections }
    }

    /// Gives `None` if the format lists nothing for the item.
    fn add_page(&mut self) -> Option<()> {
        let contents = contents_of(self.hit);
        let is_listed = contents.as_ref().map(drop);
        let Contents { mut parts, crates } = contents.unwrap_or_default();
        match self.hit.kind() {
            Kind::Trait => elsewhere::add_implementors(self.hit, &mut parts, &crates, self.library),
            Kind::TypeAlias => {}
            kind if kind.declares_type() => {
                parts.push(elsewhere::impls_for(self.hit, &parts, &crates, self.library))
            }
            _ => {}
        }
        let mut deref = DerefStep::in_parts(&parts);
        self.add_parts(parts, self.hit);
        if is_listed.is_some() && self.hit.kind() == Kind::TypeAlias {
            deref = self.add_aliased();
        }
        if !self.has(SectionKind::Deref) {
            self.add_deref_methods(deref);
        }
        if self.hit.kind().declares_type() {
            self.add_functions();
        }
        is_listed
    }

    fn add_functions(&mut self) {
        self.sections.push(indexed::functions(PRODUCERS, &self.library.producers(self.hit)));
        self.sections.push(indexed::functions(CONSUMERS, &self.library.consumers(self.hit)));
    }

    fn has(&self, kind: SectionKind) -> bool {
        self.sections.iter().any(|section| section.kind == kind && !section.groups.is_empty())
    }

    /// Adds what the alias has from the type that it stands for, and gives its `Deref`.
    fn add_aliased(&mut self) -> Option<DerefStep> {
        let target = self.library.aliased(self.hit).filter(|it| it.kind() != Kind::Trait)?;
        let Contents { mut parts, crates } = contents_of(&target)?;
        parts.push(elsewhere::impls_for(&target, &parts, &crates, self.library));
        // The alias's own page has the fields or variants with its arguments filled in.
        let has_members = self.has(SectionKind::Members);
        parts.retain(|part| match part.kind {
            SectionKind::Members => !has_members,
            kind => kind != SectionKind::Remarks,
        });
        let declaration = plain_text(&self.document.declaration);
        let own: Vec<&Group> = self.sections.iter().flat_map(|section| &section.groups).collect();
        for part in &mut parts {
            part.runs.retain(|run| {
                run.head.as_ref().is_none_or(|head| alias::may_apply(&head.line, &declaration))
                    && !own.iter().any(|group| is_same_impl(group, run))
            });
        }
        let deref = DerefStep::in_parts(&parts);
        self.add_parts(parts, &target);
        deref
    }

    /// For docs that do not repeat them, the methods that can be called through each `Deref`.
    fn add_deref_methods(&mut self, mut step: Option<DerefStep>) {
        let targets =
            if step.is_some() { self.library.deref_targets(self.hit) } else { Vec::new() };
        let mut is_mutable = true;
        for target in targets {
            let (Some(contents), Some(taken)) = (contents_of(&target), step) else { return };
            is_mutable &= taken.is_mutable;
            let mut rows = Vec::new();
            let own = contents.parts.iter().filter(|part| part.kind == SectionKind::Inherent);
            for run in own.flat_map(|part| &part.runs) {
                let callable = run.rows.iter().filter(|row| row.marks.borrows_self);
                rows.extend(
                    callable.filter(|row| is_mutable || !row.marks.takes_mut_self).cloned(),
                );
            }
            let part = Part {
                kind: SectionKind::Deref,
                title: format!("Methods from Deref<Target = {}>", taken.target),
                anchor: format!("deref-methods-{}", taken.target.replace(' ', "+")),
                blocks: Vec::new(),
                runs: vec![Run { head: None, rows }],
            };
            self.add_part(part, target);
            step = DerefStep::in_parts(&contents.parts);
        }
    }

    fn add_members_of_impl(&mut self) -> Option<()> {
        let (host, header) = (self.document.parent.as_ref()?, self.hit.header()?);
        let parts = contents_of(host)?.parts.into_iter();
        let runs =
            parts.filter(|part| part.kind != SectionKind::BlanketImpls).flat_map(|it| it.runs);
        let title = impl_header::title(header);
        let run = (runs.filter(|run| run.head.as_ref().is_some_and(|head| head.title() == title)))
            .min_by_key(|run| run.head.as_ref().is_some_and(|head| head.line != header))?;
        let heading = Heading(SectionKind::Members, "Members", "members");
        let blocks = run.head.as_ref()?.text.docs().to_vec();
        self.add_part(Part { blocks, ..Part::new(heading, vec![run]) }, host.clone());
        // The document's declaration is the header.
        for group in self.sections.iter_mut().flat_map(|section| &mut section.groups) {
            (group.head, group.origin) = (None, None);
        }
        self.sections.last_mut()?.groups.retain(|group| !group.members.is_empty());
        Some(())
    }

    fn add_fields_of_variant(&mut self) -> Option<()> {
        let host = self.document.parent.as_ref()?;
        let runs = contents_of(host)?.parts.into_iter().flat_map(|part| part.runs);
        let mut rows = runs.flat_map(|run| run.rows);
        rows.find(|row| row.kind == Kind::Variant && row.name == self.hit.name())?;
        let mut rows: Vec<_> = rows.take_while(|row| row.is_nested).collect();
        rows.iter_mut().for_each(|row| row.is_nested = false);
        let heading = Heading(SectionKind::Members, "Fields", "fields");
        self.add_part(Part::of_rows(heading, rows), host.clone());
        Some(())
    }

    /// The parts of the page of `owner`.
    fn add_parts(&mut self, parts: Vec<Part>, owner: &Hit) {
        let has_deref = parts.iter().any(|part| part.kind == SectionKind::Deref);
        let targets = if has_deref { self.library.deref_targets(owner) } else { Vec::new() };
        let mut targets = targets.into_iter();
        for part in parts {
            let target = (part.kind == SectionKind::Deref).then(|| targets.next()).flatten();
            self.add_part(part, target.unwrap_or_else(|| owner.clone()));
        }
    }

    /// A part with the anchor of an earlier one is joined to that.
    fn add_part(&mut self, part: Part, owner: Hit) {
        let Part { kind, title, mut anchor, blocks, runs } = part;
        let (library, notes) = (self.library.clone(), self.document.notes.clone());
        let host = Arc::new(Host { library, owner, kind, notes });
        let runs = runs.into_iter().filter(|run| run.head.is_some() || !run.rows.is_empty());
        let groups: Vec<Group> = runs.map(|run| self.group(run, &host)).collect();
        if groups.is_empty() && blocks.is_empty() {
            return;
        }
        let is_borrowed = self.hit.kind() == Kind::TypeAlias;
        let mut earlier = self.sections.iter_mut().take(SECTIONS_OF_ALIAS).filter(|_| is_borrowed);
        match earlier.find(|section| section.anchor == anchor) {
            Some(section) => section.groups.extend(groups),
            None => {
                self.anchors.claim(&mut anchor);
                self.sections.push(Section { kind, title, anchor, blocks, groups });
            }
        }
    }

    fn group(&mut self, Run { head, rows }: Run, host: &Arc<Host>) -> Group {
        let mut anchor = head.as_ref().map(|head| head.anchor.clone()).unwrap_or_default();
        self.anchors.claim(&mut anchor);
        let own = host.owner.crate_name();
        let is_other = |krate: &&str| *krate != own && !(own == "std" && is_behind_std(krate));
        let origin = head.as_ref().and_then(|head| head.krate.as_deref()).filter(is_other);
        let origin = origin.map(str::to_owned);
        let head = head.map(Arc::new);
        let mut members = Vec::with_capacity(rows.len());
        for mut row in rows {
            self.anchors.claim(&mut row.anchor);
            members.push(Member::listed(row, host, head.clone()));
        }
        Group {
            head,
            anchor,
            origin,
            host: Some(Arc::clone(host)),
            notes: Default::default(),
            members,
        }
    }
}

/// What a type's impls of `Deref` and `DerefMut` say.
struct DerefStep {
    /// As the impl spells it.
    target: String,
    is_mutable: bool,
}

impl DerefStep {
    fn in_parts(parts: &[Part]) -> Option<Self> {
        let impl_of = |name: &str| {
            let own = parts.iter().filter(|part| part.kind == SectionKind::TraitImpls);
            own.flat_map(|part| &part.runs).find(|run| {
                let implemented = run.head.as_ref().and_then(|head| head.trait_name.as_ref());
                implemented.is_some_and(|it| it.text == name)
            })
        };
        let target = impl_of("Deref")?.rows.iter().find(|row| row.kind == Kind::AssociatedType)?;
        let target = plain_text(target.text.code()).split_once(" = ")?.1.to_owned();
        Some(Self { target, is_mutable: impl_of("DerefMut").is_some() })
    }
}

/// More than the page of any alias has.
const SECTIONS_OF_ALIAS: usize = 16;

fn contents_of(hit: &Hit) -> Option<Contents> {
    with_entry(hit, |reader, entry| reader.contents(entry))
}

/// Whether an impl on an alias's page is this one on that of its type, which has another header.
fn is_same_impl(group: &Group, run: &Run) -> bool {
    let (Some(ours), Some(theirs)) = (&group.head, &run.head) else { return false };
    let names = group.members.iter().map(Member::name);
    ours.line == theirs.line
        || (ours.trait_name.is_none()
            && theirs.trait_name.is_none()
            && names.eq(run.rows.iter().map(|row| row.name.as_str())))
}

/// Sections of one place keep their order.
fn place_of(kind: SectionKind) -> u8 {
    match kind {
        SectionKind::Items | SectionKind::Members | SectionKind::Remarks => 0,
        SectionKind::Inherent => 1,
        SectionKind::Deref => 2,
        SectionKind::Producers | SectionKind::Consumers => 3,
        SectionKind::TraitImpls | SectionKind::Implementors => 4,
        SectionKind::AutoTraits => 5,
        SectionKind::BlanketImpls => 6,
    }
}
