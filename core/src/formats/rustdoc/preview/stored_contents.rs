//! What the page of an item from JSON would list, in the sections and the order of that page.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use serde::de::DeserializeOwned;

use super::origin::Origin;
use super::stored_text::{Code, StoredText};
use crate::base::limits;
use crate::base::text::{clean, impl_header};
use crate::document::{
    Block, Contents, Heading, ImplHead, Marks, Part, Passage, Row, Run, Span, link,
};
use crate::formats::Previewed;
use crate::formats::rustdoc::details::Details;
use crate::formats::rustdoc::markup::{anchors, headings};
use crate::formats::rustdoc::stored_page::{Role, Sort, StoredImpl, StoredPage, StoredRow};
use crate::model::{Kind, StrId};

pub(super) fn read(item: &Previewed) -> Option<Contents> {
    let page: StoredPage = serde_json::from_str(item.contents).ok()?;
    let mut reader = StoredReader {
        origin: Arc::new(Origin::of(item)),
        is_trait: item.kind == Kind::Trait,
        trait_names: HashMap::default(),
        room: limits::PAGE_SIZE as usize,
    };
    let mut parts = match item.kind {
        Kind::Module | Kind::Crate => reader.module_parts(&page.rows),
        Kind::Trait => reader.trait_parts(&page.rows),
        _ => vec![reader.fields_or_variants(&page.rows)],
    };
    let mut impls = reader.impl_parts(&page.impls).into_iter();
    parts.extend(impls.next());
    if page.is_dyn_compatible == Some(false) {
        let blocks = vec![Block::paragraph(vec![Span::plain("This trait is not dyn compatible.")])];
        parts.push(Part { blocks, ..Part::new(headings::DYN_COMPATIBILITY, Vec::new()) });
    }
    parts.extend(impls);
    parts.extend((reader.room == 0).then(Part::too_long));
    Some(Contents { parts, crates: page.krate.into_iter().collect() })
}

struct StoredReader {
    origin: Arc<Origin>,
    is_trait: bool,
    /// By the name and the page, since making a link takes long.
    trait_names: HashMap<(String, Option<String>), Span>,
    /// Bytes that may still be decoded. Many rows can share one long text.
    room: usize,
}

/// The impl that a member is in.
#[derive(Clone, Copy, Default)]
struct Within<'a> {
    subject: Option<&'a str>,
    trait_page: Option<&'a str>,
    /// Whether the member is one of the trait's that the impl leaves as it is.
    is_inherited: bool,
}

impl StoredReader {
    fn decode<T: DeserializeOwned>(&mut self, text: u32) -> Option<T> {
        let text = self.origin.shelf.text(StrId(text));
        let least = limits::PAGE_SIZE as usize / limits::LISTED_MEMBERS;
        self.room = self.room.saturating_sub(text.len().max(least));
        (self.room > 0).then(|| serde_json::from_str(text).ok())?
    }

    fn module_parts(&mut self, stored: &[StoredRow]) -> Vec<Part> {
        let mut rows: Vec<Row> = stored.iter().filter_map(|row| self.item(row)).collect();
        let mut parts = Vec::new();
        for &(kind, heading) in headings::MODULE_SECTIONS {
            let mut rows: Vec<Row> = rows.extract_if(.., |row| row.kind == kind).collect();
            if kind != Kind::Import {
                rows.sort_by_cached_key(|row| (row.marks.is_unstable, natural_order(&row.name)));
            }
            parts.push(Part::of_rows(heading, rows));
        }
        parts
    }

    fn item(&mut self, StoredRow(text, kind, name, _): &StoredRow) -> Option<Row> {
        let (details, mut kind): (Details, _) = (self.decode(*text)?, Kind::from_word(kind)?);
        let (mut name, mut anchor, mut code) = (name.clone(), String::new(), Code::Nothing);
        if kind == Kind::Import && !matches!(name.as_str(), "" | "_") {
            anchors::write(kind, &name, None, &mut anchor);
        }
        if matches!(kind, Kind::Import | Kind::Crate) {
            name = clean::one_line(&super::name_in_use(&details.declaration)).into_owned();
            (kind, code) = (Kind::Import, Code::Whole);
        }
        // A module's page tells no more.
        let Marks { is_unsafe, is_deprecated, is_unstable, .. } = marks(&details, kind, None);
        let marks = Marks { is_unsafe, is_deprecated, is_unstable, ..Marks::default() };
        let text = self.passage(details, code, kind != Kind::Import);
        Some(Row { name, kind, anchor, marks, is_nested: false, text })
    }

    fn trait_parts(&mut self, stored: &[StoredRow]) -> Vec<Part> {
        let mut parts = Vec::new();
        for &(kind, is_required, heading) in headings::TRAIT_SECTIONS {
            let wanted = stored.iter().filter(|StoredRow(_, word, _, role)| {
                word == kind.word() && (*role == Role::Required) == is_required
            });
            let rows = wanted.filter_map(|row| self.member(row, Within::default())).collect();
            parts.push(Part::of_rows(heading, rows));
        }
        parts
    }

    fn fields_or_variants(&mut self, stored: &[StoredRow]) -> Part {
        let mut rows = Vec::new();
        let mut variant = "";
        for row @ StoredRow(_, _, name, role) in stored {
            let Some(mut member) = self.member(row, Within::default()) else { continue };
            if *role == Role::InVariant {
                (member.is_nested, member.anchor) = (true, String::new());
                anchors::write(
                    member.kind,
                    name,
                    Some((Kind::Variant, variant)),
                    &mut member.anchor,
                );
            } else {
                variant = name;
            }
            rows.push(member);
        }
        let heading = match rows.first() {
            Some(first) if first.kind == Kind::Variant => headings::VARIANTS,
            Some(first) if first.name.starts_with(char::is_numeric) => headings::TUPLE_FIELDS,
            _ => headings::FIELDS,
        };
        Part::of_rows(heading, rows)
    }

    fn member(
        &mut self,
        StoredRow(text, kind, name, _): &StoredRow,
        within: Within,
    ) -> Option<Row> {
        let (details, kind): (Details, _) = (self.decode(*text)?, Kind::from_word(kind)?);
        let mut anchor = String::new();
        anchors::write(kind, name, Some((Kind::Struct, "")), &mut anchor);
        let marks = marks(&details, kind, within.subject);
        let code = match kind {
            Kind::Field | Kind::Variant => Code::Field,
            // As on a page, the name leads to the trait's member, or else to the member itself.
            _ => {
                let page = within.trait_page.map(link::href_of).unwrap_or_default();
                Code::Member { name: name.clone(), kind, href: format!("{page}#{anchor}") }
            }
        };
        let text = self.passage(details, code, within.is_inherited);
        Some(Row { name: name.clone(), kind, anchor, marks, is_nested: false, text })
    }

    /// The inherent impls come first.
    fn impl_parts(&mut self, texts: &[u32]) -> Vec<Part> {
        let mut runs = Vec::new();
        for &text in texts {
            let Some(stored) = self.decode::<StoredImpl>(text) else { continue };
            runs.push((stored.sort, self.run(stored)));
        }
        let is_trait = self.is_trait;
        let mut part = |heading: Heading, sorts: &[Sort]| {
            let mut chosen: Vec<_> = runs.extract_if(.., |it| sorts.contains(&it.0)).collect();
            if sorts != [Sort::Inherent] {
                chosen.sort_by_cached_key(|(sort, run)| {
                    let title = run.head.as_ref().map_or("", ImplHead::title);
                    (is_trait && *sort == Sort::Foreign, title.trim_start_matches('!').to_owned())
                });
            }
            Part::new(heading, chosen.into_iter().map(|(_, run)| run).collect())
        };
        let mut parts = vec![part(headings::INHERENT, &[Sort::Inherent])];
        if is_trait {
            parts.push(part(headings::IMPLEMENTORS, &[Sort::Trait, Sort::Foreign]));
            parts.push(part(headings::AUTO_IMPLEMENTORS, &[Sort::Auto]));
        } else {
            parts.push(part(headings::TRAIT_IMPLS, &[Sort::Trait, Sort::Foreign]));
            parts.push(part(headings::AUTO_TRAITS, &[Sort::Auto]));
            parts.push(part(headings::BLANKET_IMPLS, &[Sort::Blanket]));
        }
        parts
    }

    fn run(&mut self, stored: StoredImpl) -> Run {
        let StoredImpl { details, anchor, sort, trait_page, provided, krate, mut rows } = stored;
        let line = Vec::from_iter(details.declaration.split_whitespace()).join(" ");
        let mut inherited: Vec<StoredRow> = Vec::new();
        if !self.is_trait {
            inherited = provided.and_then(|text| self.decode(text)).unwrap_or_default();
            let written: HashSet<&str> =
                rows.iter().map(|StoredRow(_, _, name, _)| &**name).collect();
            inherited.retain(|StoredRow(_, _, name, _)| !written.contains(&**name));
        } else if sort == Sort::Trait {
            // The methods are on the page of the type.
            rows.retain(|StoredRow(_, kind, ..)| kind != Kind::Method.word());
        }
        let subject = Some(impl_header::subject_name(&line));
        let mut members = Vec::new();
        for (rows, is_inherited) in [(rows, false), (inherited, true)] {
            let within = Within { subject, trait_page: trait_page.as_deref(), is_inherited };
            members.extend(rows.iter().filter_map(|row| self.member(row, within)));
        }
        let trait_name = impl_header::trait_name(&line).map(|name| {
            let href = trait_page.as_deref().map(link::href_of);
            let make = || Span::of_trait(name, self.origin.read(|context| context.link(&href?)));
            self.trait_names.entry((name.to_owned(), trait_page)).or_insert_with(make).clone()
        });
        let (anchor, text) =
            (super::as_in_link(&anchor), self.passage(details, Code::Whole, false));
        Run { head: Some(ImplHead { line, anchor, trait_name, krate, text }), rows: members }
    }

    fn passage(&self, details: Details, code: Code, is_brief: bool) -> Passage {
        Passage::new(StoredText { origin: Arc::clone(&self.origin), details, code, is_brief })
    }
}

fn marks(details: &Details, kind: Kind, subject: Option<&str>) -> Marks {
    let declaration = if kind.is_callable() { &*details.declaration } else { "" };
    Marks {
        is_deprecated: details.deprecation.is_some(),
        is_unstable: details.unstable.is_some(),
        ..Marks::of_function(declaration, subject)
    }
}

/// Puts `u8` before `u16`.
fn natural_order(name: &str) -> (String, u64, String) {
    let (start, rest) = name.split_at(name.find(char::is_numeric).unwrap_or(name.len()));
    let end = rest.trim_start_matches(char::is_numeric);
    (start.to_owned(), rest[..rest.len() - end.len()].parse().unwrap_or(0), end.to_owned())
}
