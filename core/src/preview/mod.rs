//! An item's whole docs, ready to draw: [`Document::read`].
//!
//! They come from the item's HTML page, or from the Markdown that rustdoc JSON holds. Both end up
//! as the same blocks and spans, which know nothing of a terminal or a window.

mod blocks;
mod code;
mod document;
mod highlight;
mod html;
mod link;
mod markdown;
mod members;
mod page;
#[cfg(test)]
mod tests;

use std::path::Path;

use url::Url;

use crate::model::Details;
use crate::source::files;
use crate::{Error, ErrorKind, Hit, Kind, Library, Result, limits};
pub use document::{Aside, Block, Content, Document, MemberGroup, Note, NoteKind};
pub use document::{Span, Style, Token, plain_text};
use link::Base;
pub use link::Link;
use page::Clues;

impl Document {
    /// Reads the docs of `hit`, from disk where need be. Its members are those in `library`.
    ///
    /// Where the docs cannot be had, the result has only the summary, and a
    /// [`NoteKind::Incomplete`] note with the file and the cause.
    pub fn read(hit: &Hit, library: &Library) -> Document {
        let root_of = |crate_name: &str| root_of(hit, crate_name);
        let base = Base::new(&hit.page(), &root_of);
        let mut document = match (Details::decode(hit.details()), hit.bundle().pages()) {
            (Some(details), _) => markdown::read(&details, hit.crate_name(), &base),
            // The page of a `pub extern crate` is that of another crate.
            (None, Some(_)) if hit.kind() == Kind::Crate && !hit.path().is_empty() => {
                Document::brief(hit, "This is another crate, exported under this name.")
            }
            (None, Some(root)) => read_page(root, hit, &base)
                .unwrap_or_else(|error| Document::brief(hit, &error.to_string())),
            (None, None) => Document::brief(hit, "These docs came without their pages."),
        };
        if document.blocks.is_empty() {
            document.blocks.extend(summary(hit));
        }
        document.parent = members::parent(hit, library);
        (document.members, document.trait_members) = members::of(hit, library);
        document
    }

    /// What the index alone knows of `hit`, under a note that says `why` there is no more.
    fn brief(hit: &Hit, why: &str) -> Document {
        let flags = [
            (hit.is_deprecated(), NoteKind::Deprecated, "Deprecated"),
            (hit.is_unstable(), NoteKind::Unstable, "Unstable"),
        ];
        let flags = flags.into_iter().filter(|(applies, ..)| *applies);
        let notes = flags.map(|(_, kind, text)| Note { kind, text: vec![Span::plain(text)] });
        Document {
            notes: notes.chain([Note::incomplete(why)]).collect(),
            blocks: summary(hit).into_iter().collect(),
            ..Document::default()
        }
    }

    /// Short facts for a line under the title: what `hit` is, where it is from, and since when.
    pub fn facts(&self, hit: &Hit) -> Vec<String> {
        let version = hit.crate_version().map(|version| format!(" {version}")).unwrap_or_default();
        let since = self.since.as_ref().map(|since| match since.starts_with(char::is_numeric) {
            true => format!("since {since}"),
            false => since.clone(),
        });
        let kind = members::noun(hit.kind()).to_owned();
        [kind, format!("{}{version}", hit.crate_name())].into_iter().chain(since).collect()
    }
}

fn read_page(root: &Path, hit: &Hit, base: &Base) -> Result<Document> {
    let path = root.join(hit.page());
    let resolve = |path: &Path| path.canonicalize().map_err(|error| Error::io(path, &error));
    let file = resolve(&path)?;
    if !file.starts_with(resolve(root)?) {
        return Err(Error::new(ErrorKind::Damaged, path, "leads out of the docs"));
    }
    let html = files::read_text(&file, limits::PAGE_SIZE)?;
    let clues =
        Clues { summary: hit.description(), signature: hit.signature().unwrap_or_default() };
    let document = match hit.anchor() {
        Some(anchor) => page::read_member(html.as_bytes(), &anchor, clues, base),
        None => page::read_main_item(html.as_bytes(), base),
    };
    let cause = || format!("has no section for {}", hit.name());
    document.ok_or_else(|| Error::new(ErrorKind::Damaged, path, cause()))
}

fn summary(hit: &Hit) -> Option<Block> {
    let content = Content::Paragraph(vec![Span::plain(hit.description())]);
    (!hit.description().is_empty()).then_some(Block {
        content,
        depth: 0,
        marker: None,
        aside: None,
    })
}

/// The address under which a link from `hit` finds the pages of a crate.
fn root_of(hit: &Hit, crate_name: &str) -> Option<String> {
    let bundle = hit.bundle();
    let named = |name: &str| bundle.crates().iter().find(|info| info.name() == name);
    // Rustdoc's own links are relative only to what is on disk; those of JSON are to any crate.
    let is_inside = hit.details().is_empty() || crate_name == "src" || named(crate_name).is_some();
    match (bundle.pages(), named(crate_name)) {
        (Some(pages), _) if is_inside => Url::from_directory_path(pages).ok().map(String::from),
        (_, Some(info)) => info.online_root().map(str::to_owned),
        _ if crate_name == "src" => named(hit.crate_name())?.online_root().map(str::to_owned),
        _ => Some(crate::read::online_root(crate_name)),
    }
}
