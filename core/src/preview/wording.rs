//! The words that a preview adds to the docs.

use super::Document;
use crate::document::{Note, NoteKind, Span};
use crate::library::Hit;
use crate::model::Kind;

/// Each kind's noun and its heading in a list of members, in the order of such a list.
pub(super) const KINDS: &[(Kind, &str, &str)] = &[
    (Kind::Module, "module", "Modules"),
    (Kind::Crate, "crate", "Crates"),
    (Kind::Primitive, "primitive type", "Primitive Types"),
    (Kind::Macro, "macro", "Macros"),
    (Kind::Struct, "struct", "Structs"),
    (Kind::Enum, "enum", "Enums"),
    (Kind::Union, "union", "Unions"),
    (Kind::Trait, "trait", "Traits"),
    (Kind::Function, "function", "Functions"),
    (Kind::TypeAlias, "type alias", "Type Aliases"),
    (Kind::Constant, "constant", "Constants"),
    (Kind::Static, "static", "Statics"),
    (Kind::TraitAlias, "trait alias", "Trait Aliases"),
    (Kind::ForeignType, "foreign type", "Foreign Types"),
    (Kind::Existential, "opaque type", "Opaque Types"),
    (Kind::AttributeMacro, "attribute macro", "Attribute Macros"),
    (Kind::DeriveMacro, "derive macro", "Derive Macros"),
    (Kind::Keyword, "keyword", "Keywords"),
    (Kind::Attribute, "attribute", "Attributes"),
    (Kind::Import, "re-export", "Re-exports"),
    (Kind::Variant, "variant", "Variants"),
    (Kind::Field, "field", "Fields"),
    (Kind::AssociatedType, "associated type", "Associated Types"),
    (Kind::AssociatedConstant, "associated constant", "Associated Constants"),
    (Kind::RequiredMethod, "required method", "Required Methods"),
    (Kind::Method, "method", "Methods"),
];

impl Document {
    /// Short facts for a line under the title: what `hit` is, where it is from, and since when.
    pub fn facts(&self, hit: &Hit) -> Vec<String> {
        let listed = KINDS.iter().find(|(kind, ..)| *kind == hit.kind());
        let noun = listed.map_or(hit.label(), |(_, noun, _)| noun);
        let noun = if hit.is_group() { "list" } else { noun };
        let version = hit.crate_version().map(|version| format!(" {version}")).unwrap_or_default();
        let home = hit.guide().or(hit.other_language()).unwrap_or(hit.crate_name());
        let mut facts = vec![noun.to_owned(), format!("{home}{version}")];
        if let Some(since) = &self.since {
            let is_release = since.starts_with(char::is_numeric);
            facts.push(if is_release { format!("since {since}") } else { since.clone() });
        }
        facts
    }
}

pub(super) fn deref_title(target: &str) -> String {
    format!("Methods via Deref to {target}")
}

/// What the index alone knows of `hit`, and `why` there is no more.
pub(super) fn notes_without_docs(hit: &Hit, why: &str) -> Vec<Note> {
    let mut notes = Vec::new();
    if hit.is_deprecated() {
        notes.push(Note { kind: NoteKind::Deprecated, text: vec![Span::plain("Deprecated")] });
    }
    if hit.is_unstable() {
        notes.push(Note { kind: NoteKind::Unstable, text: vec![Span::plain("Unstable")] });
    }
    notes.push(Note::incomplete(why));
    notes
}
