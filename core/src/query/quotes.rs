//! Phrases between quotes, which the text of the docs must have word for word.

use crate::base::text::prose::Phrase;

/// The phrases of a text that has only plain words besides them. In a pasted call or message, the
/// quotes are the program's, and ask for nothing.
pub(super) fn phrases(text: &str) -> Vec<Phrase> {
    let is_plain = |letter: char| letter.is_alphanumeric() || " _-'?.,".contains(letter);
    let parts = text.split('"');
    if !parts.clone().step_by(2).all(|outside| outside.chars().all(is_plain)) {
        return Vec::new();
    }
    let quoted = parts.skip(1).step_by(2);
    // `"Vec::push"` and `"Pail<Fish, Hay>"` are a name and a type.
    let has_words = |inside: &&str| inside.trim().contains(' ') && !inside.contains(['<', '[']);
    quoted.filter(has_words).filter_map(Phrase::of).collect()
}
