//! Rows and impls that come from the index, with no page to read.

use foldhash::HashMap;

use super::{Member, Section};
use crate::base::text::{impl_header, join_path, last_segment};
use crate::document::{
    Heading, ImplHead, Link, Marks, Passage, Row, Run, SectionKind, Span, Style, Unread, append,
    highlight,
};
use crate::library::{Hit, IndexedImpl, Library};
use crate::model::Kind;
use crate::preview::MemberGroup;

/// The children of an item whose format lists nothing, or whose page is not at hand.
pub(super) fn children(group: &MemberGroup, of: &Hit) -> Section {
    let name = |hit: &Hit| if of.is_group() { hit.full_path() } else { hit.name().to_owned() };
    let members = group.hits.iter().map(|hit| member(hit, name(hit), false));
    let anchor = group.title.to_lowercase().replace(' ', "-");
    Section::of_members(SectionKind::Items, &group.title, &anchor, members.collect())
}

/// Functions from all over the library, each under its name and that of what holds it.
pub(super) fn functions(Heading(kind, title, anchor): Heading, hits: &[Hit]) -> Section {
    let named = |hit: &Hit| {
        let holder = last_segment(hit.path());
        member(hit, join_path(holder, hit.name()), true)
    };
    Section::of_members(kind, title, anchor, hits.iter().map(named).collect())
}

fn member(hit: &Hit, name: String, has_signature: bool) -> Member {
    let (is_deprecated, is_unstable) = (hit.is_deprecated(), hit.is_unstable());
    let signed_as = has_signature.then(|| name.clone());
    let row = Row {
        name,
        kind: hit.kind(),
        anchor: String::new(),
        marks: Marks { is_deprecated, is_unstable, ..Marks::default() },
        is_nested: false,
        text: Passage::new(UnreadHit { hit: hit.clone(), signed_as }),
    };
    Member::known(row, hit.clone())
}

struct UnreadHit {
    hit: Hit,
    signed_as: Option<String>,
}

impl Unread for UnreadHit {
    fn code(&self) -> Vec<Span> {
        let (Some(path), Some(signature)) = (&self.signed_as, self.hit.indexed_call()) else {
            return Vec::new();
        };
        let start = path.len() - self.hit.name().len();
        highlight::with_names(&format!("{path}{signature}"), [(start, self.hit.kind(), None)])
    }

    fn summary(&self) -> Vec<Span> {
        summary(&self.hit)
    }
}

pub(super) fn summary(hit: &Hit) -> Vec<Span> {
    let (text, mut spans, mut done) = (hit.description(), Vec::new(), 0);
    for code in hit.code_spans() {
        append(&mut spans, &text[done..code.start], Style::default(), None);
        append(&mut spans, &text[code.clone()], Style { code: true, ..Style::default() }, None);
        done = code.end;
    }
    append(&mut spans, &text[done..], Style::default(), None);
    spans
}

/// The project's own crates come first, and within a crate the impls go by their titles.
pub(super) fn runs(impls: &[IndexedImpl], library: &Library) -> Vec<Run> {
    let mut impls: Vec<&IndexedImpl> = impls.iter().collect();
    impls.sort_by_cached_key(|&block| {
        let krate = block.krate();
        (!krate.is_own(), krate.name(), impl_header::title(block.header()))
    });
    let mut trait_names = HashMap::default();
    let run = |block: &IndexedImpl| {
        let trait_name = impl_header::trait_name(block.header()).map(|name| {
            let make = || {
                let declared = block.types(library).next().and_then(|(.., declared)| declared);
                Span::of_trait(name, declared.as_ref().and_then(link_to))
            };
            trait_names.entry((block.trait_identity(), name.len())).or_insert_with(make).clone()
        });
        let head = ImplHead {
            line: block.header().to_owned(),
            anchor: String::new(),
            trait_name,
            krate: Some(block.krate().name().to_owned()),
            text: Passage::new(UnreadImpl { block: block.clone(), library: library.clone() }),
        };
        Run { head: Some(head), rows: Vec::new() }
    };
    impls.into_iter().map(run).collect()
}

fn link_to(hit: &Hit) -> Option<Link> {
    Some(Link::to_page(hit.url()?, hit.page()))
}

struct UnreadImpl {
    block: IndexedImpl,
    library: Library,
}

impl Unread for UnreadImpl {
    fn code(&self) -> Vec<Span> {
        let code = with_where_lines(self.block.header());
        let mut types: Vec<(&str, Kind, Option<Hit>)> = self.block.types(&self.library).collect();
        // The index has the bounds among the parameters after all else.
        let title = code.find(impl_header::title(self.block.header())).unwrap_or(0);
        let mut words = words_in(&code);
        let before_title = words.partition_point(|&(start, _)| start < title);
        words.rotate_left(before_title);
        let mut names = Vec::new();
        for (start, word) in words {
            let Some(at) = types.iter().position(|(name, ..)| *name == word) else { continue };
            let (_, kind, declared) = &types[at];
            if kind.declares_type() {
                names.push((start, *kind, declared.as_ref().and_then(link_to)));
            }
            // The next use of the name may be a namesake's.
            types[at..].rotate_left(1);
        }
        names.sort_by_key(|&(start, ..)| start);
        highlight::with_names(&code, names)
    }
}

/// Each word with its position.
fn words_in(code: &str) -> Vec<(usize, &str)> {
    let (mut words, mut start) = (Vec::new(), 0);
    for piece in code.split_inclusive(|letter| !unicode_ident::is_xid_continue(letter)) {
        words.push((start, piece.trim_end_matches(|it| !unicode_ident::is_xid_continue(it))));
        start += piece.len();
    }
    words
}

/// Gives each condition a line, as a page does.
fn with_where_lines(header: &str) -> String {
    let Some((start, conditions)) = header.split_once(" where ") else { return header.to_owned() };
    let lines: Vec<&str> = impl_header::list(conditions).collect();
    format!("{start}\nwhere\n    {}", lines.join(",\n    "))
}
