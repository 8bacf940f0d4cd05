//! An item's docs as compact Markdown, for editors and coding assistants.

mod listing;
mod text;

use ferrodex_core::Hit;
use ferrodex_core::preview::{Document, Listing, Note, SourceCode, plain_text};

pub use self::text::{blocks, code_span, escaped, fence_of};
use self::text::{fenced, spans};
use super::extent::{self, Extent};

pub fn item(hit: &Hit, document: &Document, listing: &Listing, extent: Extent) -> String {
    let mut parts = vec![heading(hit), escaped(&document.facts(hit).join(" · "))];
    let code = [&document.impl_header, &document.declaration].map(|code| plain_text(code));
    parts.push(declaration(hit, code.join("\n").trim()));
    parts.extend(document.notes.iter().map(note));
    parts.push(blocks(extent.of_docs(&document.blocks), 1));
    match extent {
        Extent::Brief => {}
        Extent::Usual => parts.extend(listing::short(hit, listing)),
        Extent::All => parts.extend(listing::whole(hit, listing)),
    }
    joined(parts)
}

pub fn source(hit: &Hit, source: &SourceCode) -> String {
    let place = format!("{}:{}", extent::file_of(source), source.item_lines.start + 1);
    joined(vec![heading(hit), code_span(&place), fenced("rust", &extent::text_of(source))])
}

fn heading(hit: &Hit) -> String {
    let path = hit.full_path();
    format!("# {}", if hit.guide().is_some() { escaped(&path) } else { code_span(&path) })
}

fn declaration(hit: &Hit, code: &str) -> String {
    if code.is_empty() { String::new() } else { fenced(hit.language(), code) }
}

fn note(note: &Note) -> String {
    format!("> {}", spans(&note.text).replace('\n', "\n> "))
}

/// With an empty line between the parts that are not empty themselves.
pub fn joined(mut parts: Vec<String>) -> String {
    parts.retain(|part| !part.is_empty());
    parts.join("\n\n")
}
