//! How well a row of the index fits a section of a page.

use std::cmp::Reverse;

use foldhash::HashSet;

use crate::base::text::identifiers;
use crate::base::text::summary::CODE_MARK;
use crate::formats::rustdoc::declared::named_types;
use crate::formats::rustdoc::markup::sections::Section;
use crate::formats::rustdoc::markup::{anchors, fragment};
use crate::model::{Docs, Entry};

/// Bytes at the start of a section's docs that a summary can come from.
const DOCS_START: usize = 2048;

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

/// Sets `claimed` for the item that fits the section best.
pub(super) fn claim(section: &Section, items: &[&Entry], claimed: &mut [bool], docs: &Docs) {
    let names: HashSet<&str> = identifiers(section.header()).collect();
    let is_deprecated = section.is_deprecated();
    let start = letters(&fragment::from_html(section.first_paragraph(DOCS_START)));
    let fit = |(item, is_claimed): (&&Entry, &bool)| {
        let implemented = item.rust.implements.map(|id| &docs.strings[docs.types[id].name]);
        let (found, lacking): (Vec<_>, Vec<_>) =
            named_types(item, docs).partition(|name| names.contains(name));
        let summary = letters(&docs.strings[item.summary]);
        let has_summary = start.starts_with(&summary);
        Fit {
            is_its_impl: !item.rust.impl_key.is_empty()
                && anchors::is_same_id(section.impl_id, &docs.strings[item.rust.impl_key]),
            has_its_trait: implemented
                .is_none_or(|name| anchors::first_name_in_impl(section.impl_id) == Some(name)),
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

/// Text without what differs between a summary and the docs that it was made from.
fn letters(text: &str) -> String {
    let is_kept = |letter: &char| {
        let is_script_mark = matches!(*letter, '^' | '_' | '(' | ')');
        !letter.is_whitespace() && !is_script_mark && !matches!(*letter, '…' | '§' | CODE_MARK)
    };
    text.chars().take(DOCS_START).filter(is_kept).collect()
}
