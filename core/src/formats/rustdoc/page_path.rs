//! Where rustdoc puts an item: its file, relative to a bundle's root, and its anchor there.

use std::path::{Path, PathBuf};

use super::markup::{anchors, head};
use crate::base::text::{equal_ignoring_case, join_path};
use crate::formats::{LinkedItem, Located};
use crate::model::{Docs, Entry, Kind, Location};

/// The file of a module's page, in the module's folder.
pub(super) const MODULE_FILE: &str = "index.html";
/// The folder of the pages of source code, beside those of the crates.
pub(super) const SOURCE_FOLDER: &str = "src";

#[derive(Clone, Copy)]
pub(crate) struct PagePath<'a> {
    pub kind: Kind,
    pub name: &'a str,
    /// As in [`Entry::scope`].
    pub module: &'a str,
    pub parent: Option<(Kind, &'a str)>,
}

impl<'a> PagePath<'a> {
    pub fn of(item: &Entry, docs: &'a Docs) -> Self {
        let parent = docs.parent_of(item);
        PagePath {
            kind: if let Location::DerivedAs(kind) = item.location { kind } else { item.kind },
            name: &docs.strings[item.name],
            module: &docs.strings[item.scope],
            parent: parent.map(|parent| (parent.kind, &docs.strings[parent.name])),
        }
    }

    #[inline]
    pub fn of_located(entry: &Located<'a>) -> Self {
        let kind = match entry.location {
            Location::DerivedAs(kind) => kind,
            // A `pub extern crate` whose docs are elsewhere is listed like any re-export.
            _ if entry.is_absent_crate => Kind::Import,
            _ => entry.kind,
        };
        PagePath { kind, name: entry.name, module: entry.scope, parent: entry.parent }
    }

    /// The module whose folder holds the page, or for a module's page the folder above.
    pub fn folder_module(&self) -> &'a str {
        match self.parent {
            Some((Kind::Variant, _)) => {
                self.module.rsplit_once("::").map_or("", |(above, _)| above)
            }
            _ => self.module,
        }
    }

    #[inline]
    pub fn write_file(&self, out: &mut String) {
        let PagePath { name, module, .. } = *self;
        let (module, file): (&str, &[&str]) = match (self.parent, self.kind) {
            (Some((Kind::Variant, _)), _) => {
                let (module, owner) = module.rsplit_once("::").unwrap_or(("", module));
                (module, &["enum.", owner, ".html"])
            }
            (Some((kind, parent)), _) => (module, &[kind.word(), ".", parent, ".html"]),
            (None, Kind::Crate) => (name, &[MODULE_FILE]),
            (None, Kind::Import) => (module, &[MODULE_FILE]),
            (None, Kind::Module) => (module, &[name, "/", MODULE_FILE]),
            (None, kind) => (module, &[kind.word(), ".", name, ".html"]),
        };
        // By bytes, as `split` takes longer to set up than a path takes to copy.
        let mut from = 0;
        for (at, byte) in module.bytes().chain([b':']).enumerate() {
            if byte == b':' {
                if at > from {
                    out.push_str(&module[from..at]);
                    out.push('/');
                }
                from = at + 1;
            }
        }
        out.extend(file.iter().copied());
    }

    /// The file, and after a `#` any anchor.
    pub fn link(&self) -> String {
        let mut link = String::new();
        self.write_file(&mut link);
        link.push('#');
        anchors::write(self.kind, self.name, self.parent, &mut link);
        link.truncate(link.trim_end_matches('#').len());
        link
    }
}

/// Appends the anchor of an indexed item, after the id of its impl where it has namesakes.
#[inline]
pub(super) fn write_anchor(entry: &Located, out: &mut String) {
    if !entry.impl_key.is_empty() {
        out.extend([entry.impl_key, "/"]);
    }
    if entry.kind != Kind::Crate {
        anchors::write(PagePath::of_located(entry).kind, entry.name, entry.parent, out);
    }
}

/// The page of the module whose folder this is.
pub(super) fn module_page(folder: &str) -> String {
    format!("{folder}/{MODULE_FILE}")
}

/// The front page of a crate in the bundle at `root`.
pub(super) fn crate_page(root: &Path, name: &str) -> PathBuf {
    root.join(name).join(MODULE_FILE)
}

pub(super) fn source_page(crate_name: &str, file: &str) -> String {
    format!("{SOURCE_FOLDER}/{crate_name}/{file}.html")
}

/// The reverse of [`source_page`].
pub(super) fn parse_source_page(page: &str) -> Option<(&str, &str)> {
    page.strip_prefix(SOURCE_FOLDER)?.strip_prefix('/')?.strip_suffix(".html")?.split_once('/')
}

/// The item that a page is about.
pub(super) fn parse(page: &str) -> Option<LinkedItem<'_>> {
    let (folder, file) = page.rsplit_once('/').unwrap_or((page, ""));
    let (folder, kind, name) = if matches!(file, "" | MODULE_FILE) {
        let (above, name) = folder.rsplit_once('/').unwrap_or(("", folder));
        (above, if above.is_empty() { Kind::Crate } else { Kind::Module }, name)
    } else {
        let (word, name) = file.strip_suffix(".html")?.split_once('.')?;
        (folder, Kind::from_word(word)?, name.trim_end_matches('!'))
    };
    let kinds = match kind {
        // A macro's page also stands for its roles as an attribute and as a derive.
        Kind::Macro => vec![kind, Kind::AttributeMacro, Kind::DeriveMacro],
        _ => vec![kind],
    };
    Some(LinkedItem { scope: folder.replace('/', "::"), kinds, name })
}

/// Whether the file `page` holds the docs of an item whose path differs only in letter case. On a
/// disk that ignores case, the one that was written last takes the file.
pub(super) fn is_taken_by_namesake(page: &str, html: &str) -> bool {
    let (Some(item), Some(shown)) = (parse(page), head::subject(html)) else { return false };
    let wanted = join_path(&item.scope, item.name);
    shown != wanted && equal_ignoring_case(&shown, &wanted)
}

/// The last two segments of the path that a link leads to, from the page of the item named `page`
/// in the module named `folder`.
pub(super) fn link_target<'a>(
    link: &'a str,
    folder: &'a str,
    page: &'a str,
) -> Option<(&'a str, &'a str)> {
    let (path, anchor) = link.split_once('#').unwrap_or((link, ""));
    let mut backwards = path.rsplit('/');
    let file = backwards.next().filter(|_| !path.contains(':'))?;
    let mut folders = backwards.filter(|&name| name != "..");
    let (qualifier, name) = match file.split('.').nth(1) {
        None => ("", page),
        Some("html") => {
            folders.next().map(|module| (folders.next().unwrap_or_default(), module))?
        }
        Some(name) => (folders.next().unwrap_or(folder), name),
    };
    match anchor.split_once('.') {
        Some((_, member)) => Some((name, anchors::without_repeat(member))),
        None => (!file.is_empty()).then_some((qualifier, name)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn links_name_their_target_and_what_holds_it() {
        let target = |link| link_target(link, "vec", "Vec");
        assert_eq!(target("../fs/fn.read.html"), Some(("fs", "read")));
        assert_eq!(target("struct.Drain.html"), Some(("vec", "Drain")));
        assert_eq!(target("../primitive.str.html#method.len"), Some(("str", "len")));
        assert_eq!(target("#method.push-1"), Some(("Vec", "push")));
        assert_eq!(target("../sync/mpsc/index.html"), Some(("sync", "mpsc")));
        assert_eq!(target("#examples"), None);
        assert_eq!(target("https://example.org/fn.read.html"), None);
    }
}
