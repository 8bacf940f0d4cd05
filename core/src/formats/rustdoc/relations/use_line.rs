//! What a `pub use` or `pub extern crate` line says.

use crate::base::text::{first_segment, join_path, last_segment};
use crate::formats::rustdoc::markup::linked_text::{Link, LinkedText};
use crate::formats::rustdoc::syntax::is_primitive;
use crate::model::{Docs, Kind};

pub(super) struct UseLine<'a> {
    /// Empty for a glob.
    pub name: &'a str,
    pub target: Target,
    pub is_public: bool,
}

/// As in [`crate::model::Reexport`].
pub(crate) struct Target {
    pub path: String,
    pub kind: Option<Kind>,
}

impl<'a> UseLine<'a> {
    /// `None` for other code.
    pub fn parse(line: &'a LinkedText, module: &str, docs: &Docs) -> Option<Self> {
        let text = line.text().strip_suffix(';')?;
        let (visibility, rest) =
            text.rsplit_once("extern crate ").or_else(|| text.rsplit_once(" use "))?;
        let (written, name) = match (rest.strip_suffix("::*"), rest.split_once(" as ")) {
            (Some(written), _) => (written, ""),
            (None, Some(renamed)) => renamed,
            (None, None) => (rest, last_segment(rest)),
        };
        let target = match line.last_link().and_then(|link| Target::linked(&link, written)) {
            Some(target) => target,
            None if text.contains("extern crate ") => Target::new(written, Some(Kind::Crate)),
            None => Target::written(written, module, docs),
        };
        let is_public = visibility.trim_end().ends_with("pub");
        Some(Self { name: name.trim_start_matches("r#"), target, is_public })
    }
}

impl Target {
    /// Rustdoc calls the root of a crate a module.
    pub fn new(path: &str, kind: Option<Kind>) -> Self {
        let is_root = kind == Some(Kind::Module) && !path.contains(':');
        Self { path: path.replace("r#", ""), kind: if is_root { Some(Kind::Crate) } else { kind } }
    }

    /// For a path that the docs do not resolve, as it stands in the source of `module`.
    pub fn written(written: &str, module: &str, docs: &Docs) -> Self {
        let name = last_segment(written);
        if is_primitive(name) && (written == name || written.contains("primitive::")) {
            return Self::new(name, Some(Kind::Primitive));
        }
        let mut segments: Vec<&str> = module.split("::").collect();
        match first_segment(written) {
            "crate" | "$crate" => segments.truncate(1),
            "self" | "super" => {}
            first
                if !first.is_empty() && docs.strings.find(&join_path(module, first)).is_some() => {}
            // It starts with another crate.
            _ => segments.clear(),
        }
        for segment in written.split("::") {
            match segment {
                "" | "crate" | "$crate" | "self" => {}
                "super" => segments.truncate(segments.len().saturating_sub(1).max(1)),
                _ => segments.push(segment),
            }
        }
        Self::new(&segments.join("::"), None)
    }

    fn linked(link: &Link, written: &str) -> Option<Self> {
        let (word, path) = link.title.split_once(' ')?;
        let kind = Kind::from_word(word);
        let (outer, name) = written.rsplit_once("::").unwrap_or(("", written));
        // Old releases link a variant to the top of its enum's page.
        let follows_enum = last_segment(outer) == last_segment(path) && name != last_segment(path);
        if kind == Some(Kind::Enum) && (link.is_to_member || follows_enum) {
            return Some(Self::new(&join_path(path, name), Some(Kind::Variant)));
        }
        Some(Self::new(if kind == Some(Kind::Primitive) { last_segment(path) } else { path }, kind))
    }
}
