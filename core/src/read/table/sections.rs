//! The part of a page that each item has, and how well a row of the index fits it.

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};

use crate::model::{Docs, Item};
use crate::read::declared::{named_types, words};
use crate::text::summary::{self, CODE_MARK};

/// Bytes at the start of a section's docs that a summary can come from.
const DOCS_START: usize = 2048;

pub(super) struct Section<'a> {
    /// The id of the impl block that holds it; empty if there is none.
    impl_id: &'a str,
    html: &'a str,
}

/// The sections of a page by their anchor, which is empty for that of the page's own item.
pub(super) fn of_page(page: &str) -> HashMap<&str, Vec<Section<'_>>> {
    const ID: &str = " id=\"";
    let mut sections = HashMap::<&str, Vec<Section>>::default();
    let (mut impl_id, mut open) = ("", None);
    for at in memchr::memmem::find_iter(page.as_bytes(), ID) {
        let Some((id, after)) = page[at + ID.len()..].split_once('"') else { break };
        let is_impl = after.starts_with(" class=\"impl");
        let anchor = match id {
            "main-content" => Some(""),
            // Rustdoc adds `-2` to an id that it has used already.
            _ => id.split('-').next().filter(|anchor| anchor.contains('.') && !is_impl),
        };
        if (is_impl || anchor.is_some())
            && let Some((anchor, start)) = std::mem::replace(&mut open, anchor.zip(Some(at)))
        {
            sections.entry(anchor).or_default().push(Section { impl_id, html: &page[start..at] });
        }
        impl_id = if is_impl { id } else { impl_id };
    }
    if let Some((anchor, start)) = open {
        sections.entry(anchor).or_default().push(Section { impl_id, html: &page[start..] });
    }
    sections
}

/// Greater for a better fit.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    is_its_impl: bool,
    has_its_trait: bool,
    contradictions: Reverse<usize>,
    /// Two impls can have the same id and name the same types, and each has a row of its own.
    is_free: bool,
    /// Types and letters of the summary that the section bears out.
    confirmations: usize,
}

impl Section<'_> {
    /// Sets `claimed` for the item that fits best.
    pub fn claim(&self, items: &[&Item], claimed: &mut [bool], docs: &Docs) {
        let (header, prose) =
            self.html.split_once("class=\"docblock\">").unwrap_or((self.html, ""));
        let names: HashSet<&str> = words(header).collect();
        let is_deprecated = header.contains("stab deprecated");
        let start = &prose[..prose.floor_char_boundary(DOCS_START)];
        let start = letters(&summary::from_html(start.split("</p>").next().unwrap_or(start)));
        let fit = |(item, is_claimed): (&&Item, &bool)| {
            let number = self.impl_id.strip_prefix(&docs.strings[item.disambiguator]);
            let implemented = item.implements.map(|id| &docs.strings[docs.types[id].name]);
            let (found, lacking): (Vec<_>, Vec<_>) =
                named_types(item, docs).partition(|name| names.contains(name));
            let summary = letters(&docs.strings[item.summary]);
            let has_summary = start.starts_with(&summary);
            Fit {
                is_its_impl: !item.disambiguator.is_empty()
                    && number.is_some_and(|rest| rest.is_empty() || rest.parse::<i32>().is_ok()),
                has_its_trait: implemented
                    .is_none_or(|name| words(self.impl_id).nth(1) == Some(name)),
                contradictions: Reverse(
                    lacking.len()
                        + usize::from(!has_summary)
                        + usize::from(item.deprecated != is_deprecated),
                ),
                is_free: !is_claimed,
                confirmations: found.len() + if has_summary { summary.len() } else { 0 },
            }
        };
        if let Some((_, best)) = items.iter().zip(&*claimed).map(fit).zip(0..).max() {
            claimed[best] = true;
        }
    }
}

/// Text without what differs between a summary and the docs that it was made from.
fn letters(text: &str) -> String {
    let is_kept =
        |letter: &char| !letter.is_whitespace() && !matches!(*letter, '…' | '§' | CODE_MARK);
    text.chars().take(DOCS_START).filter(is_kept).collect()
}
