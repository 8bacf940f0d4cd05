//! What an item's page lists. Only names are read here, and the rest when it is asked for.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use foldhash::HashMap;

use super::as_in_link;
use super::origin::Origin;
use crate::base::limits;
use crate::base::text::{clean, impl_header};
use crate::document::html::Events;
use crate::document::{
    Block, Contents, ImplHead, Marks, Note, PageContext, Part, Passage, Row, Run, SectionKind,
    Span, Unread, blocks, plain_text,
};
use crate::formats::rustdoc::markup::headings;
use crate::formats::rustdoc::markup::linked_text::{LinkedText, Qualifiers};
use crate::formats::rustdoc::markup::listing::{self, Slice, Sort};
use crate::formats::rustdoc::markup::row::{self, Declared, Entry};
use crate::model::Kind;

struct Page {
    html: String,
    origin: Origin,
}

pub(super) fn read(html: String, origin: Origin, crate_name: &str) -> Contents {
    let page = Arc::new(Page { html, origin });
    let mut reader = PageReader {
        page: &page,
        contents: Contents { parts: Vec::new(), crates: vec![crate_name.to_owned()] },
        line: LinkedText::default(),
        trait_names: HashMap::default(),
        subject: None,
        room: limits::LISTED_MEMBERS,
    };
    for slice in listing::slices(&page.html, limits::LISTED_MEMBERS) {
        if !reader.take_room() {
            reader.contents.parts.push(Part::too_long());
            break;
        }
        match slice.sort {
            Sort::Section(kind) => reader.add_section(kind, &slice),
            Sort::Impl => reader.add_impl(&slice),
            Sort::Member { kind, name, is_nested } => {
                reader.add_member(kind, name, is_nested, &slice)
            }
            Sort::Filler => {}
        }
    }
    let mut contents = reader.contents;
    join_implementors(&mut contents.parts);
    contents
}

/// The impls for other crates' types follow those for the crate's own, under one heading.
fn join_implementors(parts: &mut Vec<Part>) {
    let Some(at) = parts.iter().position(|part| listing::is_of_foreign_types(&part.anchor)) else {
        return;
    };
    let foreign = parts.remove(at).runs;
    match parts.get_mut(at).filter(|next| next.kind == SectionKind::Implementors) {
        Some(own) => own.runs.extend(foreign),
        None => parts.insert(at, Part::new(headings::IMPLEMENTORS, foreign)),
    }
}

struct PageReader<'a> {
    page: &'a Arc<Page>,
    contents: Contents,
    line: LinkedText,
    /// By the name and the link as they are written, since making a link takes long.
    trait_names: HashMap<(String, &'a str), Span>,
    /// The name of the type that the last impl of this section is for.
    subject: Option<String>,
    room: usize,
}

impl<'a> PageReader<'a> {
    fn html(&self, range: &Range<usize>) -> &'a str {
        &self.page.html[range.clone()]
    }

    fn take_room(&mut self) -> bool {
        self.room = self.room.saturating_sub(1);
        self.room > 0
    }

    fn one_line(&mut self, code: &str) -> String {
        self.line.read(code, Qualifiers::Drop);
        clean::one_line(self.line.text()).into_owned()
    }

    fn add_section(&mut self, mut kind: SectionKind, slice: &Slice) {
        let (heading, body) = listing::heading_and_body(self.html(&slice.range));
        let (title, blocks) = self.page.origin.read(|context| {
            let body = if kind == SectionKind::Items { "" } else { body };
            let body = &body[..body.floor_char_boundary(limits::ITEM_DOCS_SIZE)];
            let blocks = blocks::read(&mut Events::new(body.as_bytes()), context);
            (plain_text(&row::spans(heading, context)), blocks)
        });
        self.subject = None;
        let mut runs = Vec::new();
        if kind == SectionKind::Items {
            let rows = self.entries(&slice.range);
            if rows.iter().all(|row| row.kind == Kind::Import) {
                kind = SectionKind::Members;
                // Rustdoc 1.93 repeats the heading between `extern crate` and `use`.
                let before = self.contents.parts.last_mut().filter(|part| part.title == title);
                if let Some(run) = before.and_then(|part| part.runs.last_mut()) {
                    return run.rows.extend(rows);
                }
            }
            runs.push(Run { head: None, rows });
        }
        self.contents.parts.push(Part { kind, title, anchor: as_in_link(slice.id), blocks, runs });
    }

    fn entries(&mut self, section: &Range<usize>) -> Vec<Row> {
        let mut rows = Vec::new();
        for within in listing::entries(self.html(section)) {
            let range = section.start + within.start..section.start + within.end;
            let entry = Entry::new(self.html(&range));
            let named = match entry.reexport() {
                Some(code) => Some((Kind::Import, super::name_in_use(&self.one_line(code)))),
                None => entry.kind_and_name(),
            };
            let Some((kind, name)) = named.filter(|_| self.take_room()) else { continue };
            let text = Passage::new(UnreadEntry { page: Arc::clone(self.page), range });
            let (anchor, marks) = (as_in_link(entry.id()), entry.marks());
            rows.push(Row { name, kind, anchor, marks, is_nested: false, text });
        }
        rows
    }

    fn add_impl(&mut self, slice: &Slice) {
        let declared = Declared::new(self.html(&slice.range));
        let line = self.one_line(declared.code);
        let trait_name = impl_header::trait_name(&line).map(|name| {
            let href = listing::trait_href(declared.code, name.trim_start_matches('!'));
            let make = || {
                let link = self.page.origin.read(|context| context.link(href?));
                Span::of_trait(name, link)
            };
            let key = (name.to_owned(), href.unwrap_or_default());
            self.trait_names.entry(key).or_insert_with(make).clone()
        });
        self.subject = Some(impl_header::subject_name(&line).to_owned());
        let krate = listing::source_crate(declared.before).map(|it| clean::name(it).into_owned());
        let text = self.passage(slice);
        let Contents { parts, crates } = &mut self.contents;
        let Some(part) = parts.last_mut() else { return };
        if let Some(krate) = &krate
            && part.kind != SectionKind::BlanketImpls
            && crates.last() != Some(krate)
        {
            crates.push(krate.clone());
        }
        let head = ImplHead { line, anchor: as_in_link(slice.id), trait_name, krate, text };
        part.runs.push(Run { head: Some(head), rows: Vec::new() });
    }

    fn add_member(&mut self, kind: Kind, name: &str, is_nested: bool, slice: &Slice) {
        let declared = Declared::new(self.html(&slice.range));
        let rest = self.html(&slice.rest);
        let line =
            if kind.is_callable() { self.one_line(declared.bare_code()) } else { String::new() };
        let text = self.passage(slice);
        let Some(part) = self.contents.parts.last_mut() else { return };
        if part.runs.is_empty() {
            part.runs.push(Run { head: None, rows: Vec::new() });
        }
        let Some(Run { rows, .. }) = part.runs.last_mut() else { return };
        let marks = Marks::of_function(&line, self.subject.as_deref());
        let marks = row::with_stability(rest, declared.with_stability(marks));
        let name = clean::name(name).into_owned();
        rows.push(Row { name, kind, anchor: as_in_link(slice.id), marks, is_nested, text });
    }

    fn passage(&self, slice: &Slice) -> Passage {
        let (range, rest) = (slice.range.clone(), slice.rest.clone());
        Passage::new(UnreadMember { page: Arc::clone(self.page), range, rest })
    }
}

struct UnreadMember {
    page: Arc<Page>,
    range: Range<usize>,
    rest: Range<usize>,
}

impl UnreadMember {
    fn read<T>(&self, read: impl FnOnce(&Declared, &PageContext) -> T) -> T {
        let html = &self.page.html;
        let mut whole = Cow::Borrowed(&html[self.range.clone()]);
        if !self.rest.is_empty() {
            whole.to_mut().push_str(&html[self.rest.clone()]);
        }
        self.page.origin.read(|context| read(&Declared::new(&whole), context))
    }
}

impl Unread for UnreadMember {
    fn code(&self) -> Vec<Span> {
        self.read(|member, context| row::rust(member.code, context))
    }

    fn notes(&self) -> Vec<Note> {
        self.read(|member, context| member.notes(context))
    }

    fn docs(&self) -> Vec<Block> {
        self.read(|member, context| member.docs(context))
    }

    fn summary(&self) -> Vec<Span> {
        self.read(|member, context| member.borrowed_summary(context))
    }

    fn since(&self) -> Option<String> {
        self.read(|member, context| member.since(context))
    }
}

struct UnreadEntry {
    page: Arc<Page>,
    range: Range<usize>,
}

impl UnreadEntry {
    fn read<T>(&self, read: impl FnOnce(&Entry, &PageContext) -> T) -> T {
        let entry = Entry::new(&self.page.html[self.range.clone()]);
        self.page.origin.read(|context| read(&entry, context))
    }
}

impl Unread for UnreadEntry {
    fn code(&self) -> Vec<Span> {
        self.read(|entry, context| row::rust(entry.reexport().unwrap_or_default(), context))
    }

    fn notes(&self) -> Vec<Note> {
        self.read(|entry, context| entry.notes(context))
    }

    fn summary(&self) -> Vec<Span> {
        self.read(|entry, context| entry.summary(context))
    }
}
