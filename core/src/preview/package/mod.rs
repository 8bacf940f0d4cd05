//! What a crate's package, and the project that the library is used in, add to an item's docs.

mod crate_page;
mod features_off;
mod needed;

pub use self::features_off::FeaturesOff;
use super::Document;
use crate::document::{Block, Content, Note, NoteKind, Span};
use crate::library::{Hit, Library};
use crate::model::Kind;

impl Document {
    /// Adds what Cargo's files tell of `hit`, whose docs these are. A crate gets its description,
    /// repository, features and README. An item that the project of [`Library::in_project`] cannot
    /// use yet gets a [`NoteKind::Project`] note and the command that mends that.
    ///
    /// It reads manifests and sources, and never runs cargo.
    pub fn add_package_facts(&mut self, hit: &Hit, library: &Library) {
        if hit.kind() == Kind::Crate && hit.path().is_empty() {
            crate_page::add(self, hit, library);
        } else if let Some(off) = FeaturesOff::of_item(hit, library) {
            self.notes.insert(0, note(&off.sentence_about("This item")));
            self.blocks.splice(..0, off.command().map(command_block));
        }
        if hit.has_left_project() {
            let name = hit.crate_name();
            self.notes.insert(0, note(&format!(
                "`{name}` has left the project. `cargo clean --doc` removes what remains of its docs."
            )));
        }
    }
}

fn note(sentence: &str) -> Note {
    Note { kind: NoteKind::Project, ..Note::portability(sentence) }
}

fn command_block(command: &str) -> Block {
    Block::of(Content::Code { text: vec![Span::plain(command)], remark: None, is_rust: false })
}

/// Each between backticks.
fn listed(names: &[impl AsRef<str>]) -> String {
    names.iter().map(|name| format!("`{}`", name.as_ref())).collect::<Vec<_>>().join(", ")
}

/// The same, for the first few.
fn listed_up_to(most: usize, names: &[impl AsRef<str>]) -> String {
    match names.len().saturating_sub(most) {
        0 => listed(names),
        more => format!("{} and {more} more", listed(&names[..most])),
    }
}
