//! What only the HTML pages tell: whether they are there, and the versions of rustdoc and of each
//! crate.

use std::path::Path;

use crate::model::Docs;
use crate::source::{IndexFile, files};
use crate::text::clean;

/// The versions lie in the head and the top of the sidebar, which custom headers can push down.
const HEAD_SIZES: [u64; 2] = [8 << 10, 256 << 10];
const FIRST_RELEASE_WITH_TABLE: u32 = 91;

pub(super) fn inspect(root: &Path, index: &IndexFile, docs: &mut Docs) {
    let mut missing = Vec::new();
    for krate in &mut docs.crates {
        let page = root.join(&krate.name).join("index.html");
        let Some(head) = head_of(&page) else {
            // An exported index says where its pages are online, and is not meant to have any.
            missing.extend(krate.online_root.is_none().then_some(page));
            continue;
        };
        docs.pages = Some(root.to_owned());
        krate.version = crate_version(&head).or(krate.version.take());
        if docs.rustdoc_version.is_none() {
            docs.rustdoc_version = rustdoc_version(&head);
        }
    }
    if docs.pages.is_some() && docs.rustdoc_version.is_none() {
        docs.rustdoc_version = last_writer(root);
    }
    if let Some(release) = release_in_name(index.path()) {
        docs.rustdoc_version.get_or_insert_with(|| release.clone());
        for krate in &mut docs.crates {
            krate.version.get_or_insert_with(|| release.clone());
        }
    }
    if let Some(page) = missing.first() {
        let crates = if missing.len() == 1 {
            "this crate".to_owned()
        } else {
            format!("{} crates", missing.len())
        };
        docs.warnings
            .push(format!("{}: not found; the pages of {crates} are missing", page.display()));
    }
}

/// Which family of index the last run of rustdoc wrote.
pub(super) fn last_wrote_table(root: &Path) -> Option<bool> {
    Some(last_writer(root)?.split('.').nth(1)?.parse::<u32>().ok()? >= FIRST_RELEASE_WITH_TABLE)
}

/// Every run rewrites the settings page. It is also short, and up to 1.69 the version comes last.
fn last_writer(root: &Path) -> Option<String> {
    rustdoc_version(&files::read_head(&root.join("settings.html"), HEAD_SIZES[1]))
}

/// The start of a page, up to the sidebar's list of items.
fn head_of(page: &Path) -> Option<String> {
    let mut head = String::new();
    for size in HEAD_SIZES {
        head = files::read_head(page, size);
        if let Some(end) = head.find("all.html") {
            head.truncate(end);
            break;
        }
    }
    page.is_file().then_some(head)
}

fn rustdoc_version(head: &str) -> Option<String> {
    clean::version(head.split_once("data-rustdoc-version=\"")?.1.split('"').next()?)
}

fn crate_version(head: &str) -> Option<String> {
    let label = head.split_once("class=\"version\">")?.1.split('<').next()?;
    clean::version(label.trim_start_matches("Version "))
}

/// The standard library's index has the release in its name, as in `search-index1.90.0.js`.
fn release_in_name(index: &Path) -> Option<String> {
    let stem = index.file_stem()?.to_str()?;
    let suffix = stem.strip_prefix("search-index").or_else(|| stem.strip_prefix("root"))?;
    clean::version(suffix).filter(|version| version.starts_with("1."))
}
