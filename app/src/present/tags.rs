//! What is special about a hit, in a word or two each.

use std::borrow::Cow;

use ferrodex_core::{Hit, Kind};

pub struct Tag<'a> {
    pub kind: TagKind,
    pub text: Cow<'a, str>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum TagKind {
    /// Whose docs an entry is from, if they are not about Rust.
    Language,
    /// Which of several loaded versions of its crate the item is from.
    Version,
    /// Why the item is listed although its name does not show it, or which of its namesakes it is.
    Reason,
    Deprecated,
    Unstable,
}

impl Tag<'_> {
    /// Whether it only says where the words of a query stand, which the row itself shows.
    pub fn is_about_words(&self) -> bool {
        self.kind == TagKind::Reason && self.text.starts_with("words in ")
    }
}

pub fn tags_of(hit: &Hit) -> Vec<Tag<'_>> {
    let mut tags = Vec::new();
    if let Some(name) = hit.other_language() {
        tags.push(Tag { kind: TagKind::Language, text: name.into() });
    }
    if let Some(version) = hit.version_label() {
        tags.push(Tag { kind: TagKind::Version, text: version.into() });
    }
    if let Some(alias) = hit.alias() {
        tags.push(Tag { kind: TagKind::Reason, text: format!("alias {alias}").into() });
    }
    if let Some(header) = hit.impl_header() {
        tags.push(Tag { kind: TagKind::Reason, text: header.into() });
    }
    // That an impl is a "trait impl" goes without saying.
    if let Some(reason) = hit.reason().filter(|_| hit.kind() != Kind::Impl) {
        tags.push(Tag { kind: TagKind::Reason, text: reason.into() });
    }
    if hit.has_left_project() {
        tags.push(Tag { kind: TagKind::Deprecated, text: "left the project".into() });
    }
    if hit.is_deprecated() {
        tags.push(Tag { kind: TagKind::Deprecated, text: "deprecated".into() });
    }
    if hit.is_unstable() {
        tags.push(Tag { kind: TagKind::Unstable, text: "unstable".into() });
    }
    tags
}
