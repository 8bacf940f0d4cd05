//! Names with wildcards and anchors: `read_*_string`, `*Read`, `^Read` and `Read$`.

use super::parser::kind_named;
use super::term::Term;
use crate::base::text::fold;

#[derive(Debug)]
pub(crate) struct NamePattern {
    /// The kind and the path, with the name as it was typed.
    pub term: Term,
    /// What stands between the wildcards. The first starts the name and the last ends
    /// it, so those are empty where the name may go on.
    pieces: Vec<String>,
    has_capitals: bool,
}

impl NamePattern {
    pub(super) fn parse(text: &str) -> Option<Self> {
        // The two are pointers that are still being typed.
        if !text.contains(['*', '^', '$']) || matches!(text, "*const" | "*mut") {
            return None;
        }
        let (kind, text) = match text.split_once(':') {
            Some((word, rest)) if !rest.starts_with(':') => (Some(kind_named(word)?), rest.trim()),
            _ => (None, text),
        };
        let mut path: Vec<String> = text.split("::").map(str::to_owned).collect();
        let name = path.pop()?;
        let pieces = pieces_of(&name);
        let is_plain = |part: &String| part.chars().all(unicode_ident::is_xid_continue);
        let has_letters = pieces.iter().any(|piece| !fold(piece).is_empty());
        if !has_letters || !path.iter().chain(&pieces).all(is_plain) {
            return None;
        }
        let has_capitals = pieces.iter().any(|piece| piece.contains(char::is_uppercase));
        Some(Self { term: Term { kind, path, name, ..Term::default() }, pieces, has_capitals })
    }

    /// What the pattern spells out, in order. The first is empty unless it starts the name.
    pub fn pieces(&self) -> &[String] {
        &self.pieces
    }

    /// Where the first letter that the pattern spells out lies in the name, if the name fits. Case
    /// counts once a capital is typed.
    pub fn find_in(&self, name: &str) -> Option<usize> {
        if self.has_capitals {
            self.find_as_typed(name)
        } else {
            self.find_as_typed(&name.to_lowercase())
        }
    }

    fn find_as_typed(&self, name: &str) -> Option<usize> {
        let [first, middle @ .., last] = &self.pieces[..] else {
            return (self.pieces == [name]).then_some(0);
        };
        let mut rest = name.strip_prefix(first)?.strip_suffix(last)?;
        let mut start = (!first.is_empty()).then_some(0);
        for piece in middle.iter().filter(|piece| !piece.is_empty()) {
            let at = rest.find(piece)?;
            start.get_or_insert(at);
            rest = &rest[at + piece.len()..];
        }
        Some(start.unwrap_or(name.len() - last.len()))
    }
}

/// As in a shell, a pattern covers the whole name. With an anchor it is read as a regular
/// expression would be, and so is open at an end that has none.
fn pieces_of(pattern: &str) -> Vec<String> {
    let mut glob = pattern.replace(".*", "*");
    match (glob.strip_prefix('^'), glob.strip_suffix('$')) {
        (Some(_), Some(_)) => glob = glob[1..glob.len() - 1].to_owned(),
        (Some(start), None) => glob = format!("{start}*"),
        (None, Some(end)) => glob = format!("*{end}"),
        (None, None) => {}
    }
    glob.split('*').map(str::to_owned).collect()
}
