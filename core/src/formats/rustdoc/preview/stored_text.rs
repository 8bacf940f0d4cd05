//! The text of a row from JSON, which is made into spans and blocks when it is asked for.

use std::ops::Range;
use std::sync::Arc;

use super::origin::Origin;
use super::{declaration, markdown};
use crate::document::{Block, Note, Span, Unread, first_paragraph};
use crate::formats::rustdoc::details::Details;
use crate::model::Kind;

pub(super) struct StoredText {
    pub origin: Arc<Origin>,
    pub details: Details,
    pub code: Code,
    /// Whether only the summary of its docs is shown.
    pub is_brief: bool,
}

/// What is shown of a declaration.
pub(super) enum Code {
    Nothing,
    Whole,
    /// Or a variant. A page has neither a field's `pub` nor a variant's named fields here.
    Field,
    /// The whole, with this link on its name.
    Member {
        name: String,
        kind: Kind,
        href: String,
    },
}

impl StoredText {
    fn blocks(&self) -> Vec<Block> {
        self.origin.read(|context| markdown::blocks(&self.details, context))
    }
}

fn bare_field(declaration: &str) -> Range<usize> {
    let start = if declaration.starts_with("pub ") { "pub ".len() } else { 0 };
    let brace = declaration.find(" {").filter(|&at| !declaration[..at].contains([':', '(']));
    start..brace.unwrap_or(declaration.len())
}

impl Unread for StoredText {
    fn code(&self) -> Vec<Span> {
        let text = &self.details.declaration;
        let (shown, own_name) = match &self.code {
            Code::Nothing => return Vec::new(),
            Code::Whole => (0..text.len(), None),
            Code::Field => (bare_field(text), None),
            Code::Member { name, kind, href } => {
                let keyword = if kind.is_callable() { "fn" } else { "" };
                let found = text.find(&format!("{keyword} {name}"));
                (0..text.len(), found.map(|at| (at + keyword.len() + 1, *kind, href.as_str())))
            }
        };
        self.origin.read(|context| declaration::spans(&self.details, shown, own_name, context))
    }

    fn notes(&self) -> Vec<Note> {
        self.origin.read(|context| markdown::notes(&self.details, context))
    }

    fn docs(&self) -> Vec<Block> {
        if self.is_brief { Vec::new() } else { self.blocks() }
    }

    fn summary(&self) -> Vec<Span> {
        first_paragraph(&self.blocks()).to_vec()
    }

    fn since(&self) -> Option<String> {
        self.details.since.clone()
    }
}
