//! The language that a bundle documents, as far as it shows in paths.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Language {
    /// One word in lower case. Entries of two languages are never the same item.
    pub name: Cow<'static, str>,
    /// What stands between the segments of a path.
    pub separator: Cow<'static, str>,
}

impl Language {
    pub const RUST: Language =
        Language { name: Cow::Borrowed("rust"), separator: Cow::Borrowed("::") };

    /// That of books about Rust, whose paths are chapters and headings.
    pub const BOOKS: Language =
        Language { name: Cow::Borrowed("rust"), separator: Cow::Borrowed(" › ") };

    /// Whether names and paths are those of Rust items.
    pub fn is_rust(&self) -> bool {
        *self == Self::RUST
    }

    /// False for the docs of another language, which are searched by rules of their own.
    #[inline]
    pub fn is_about_rust(&self) -> bool {
        self.name == Self::RUST.name
    }

    /// The path and the name that a qualified name consists of. What stands in brackets or after a
    /// space is part of the name. The name is empty if the text ends in the separator.
    pub fn split<'a>(&self, qualified: &'a str) -> (&'a str, &'a str) {
        let mut cut = None;
        let mut depth = 0_usize;
        let mut previous = ' ';
        for (at, letter) in qualified.char_indices() {
            match letter {
                '<' | '[' | '(' => depth += 1,
                '>' | ']' | ')' => depth = depth.saturating_sub(1),
                _ if depth > 0 => {}
                _ if letter.is_whitespace() => break,
                _ if previous.is_alphanumeric() || "_>])".contains(previous) => {
                    let rest = qualified[at..].strip_prefix(&*self.separator);
                    let starts_name = |it: char| !it.is_whitespace() && it != letter;
                    if rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(starts_name)) {
                        cut = Some(at);
                    }
                }
                _ => {}
            }
            previous = letter;
        }
        cut.map_or(("", qualified), |at| {
            (&qualified[..at], &qualified[at + self.separator.len()..])
        })
    }

    /// The name under the path, or alone where there is no path.
    pub fn join(&self, path: &str, name: &str) -> String {
        if path.is_empty() { name.to_owned() } else { [path, &self.separator, name].concat() }
    }

    /// Each way to take a full path as a path and a name, since a name may hold the separator.
    pub fn splits<'a>(&'a self, full_path: &'a str) -> impl Iterator<Item = (&'a str, &'a str)> {
        let cuts = full_path.rmatch_indices(&*self.separator);
        cuts.map(|(at, separator)| (&full_path[..at], &full_path[at + separator.len()..]))
            .chain([("", full_path)])
    }

    /// A scope and each one around it, the innermost first. Not all need have an entry of their own.
    pub fn outwards<'a>(&'a self, scope: &'a str) -> impl Iterator<Item = &'a str> {
        let shorter = self.splits(scope).map(|(path, _)| path);
        [scope].into_iter().chain(shorter).filter(|path| !path.is_empty())
    }
}

impl Default for Language {
    fn default() -> Self {
        Self::RUST
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_cut_at_its_last_separator_outside_brackets() {
        for (separator, qualified, wanted) in [
            (".", "os.path.join", ("os.path", "join")),
            (".", "os.path.", ("os.path", "")),
            (".", "List.add(java.lang.Object)", ("List", "add(java.lang.Object)")),
            (".", "see os.path", ("", "see os.path")),
            (".", "1. Start", ("", "1. Start")),
            (".", ".gitignore", ("", ".gitignore")),
            (".", "wait...", ("", "wait...")),
            ("::", "std::vector<std::byte>::at", ("std::vector<std::byte>", "at")),
            ("::", "std::operator<<", ("std", "operator<<")),
            ("::", "std::ios::operator bool", ("std::ios", "operator bool")),
        ] {
            let language = Language { name: "any".into(), separator: separator.into() };
            assert_eq!(language.split(qualified), wanted);
        }
    }
}
