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
}

impl Default for Language {
    fn default() -> Self {
        Self::RUST
    }
}
