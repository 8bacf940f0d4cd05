//! What only the HTML pages tell: whether they are there, and the versions of rustdoc and of each
//! crate.

use std::path::Path;

use super::detect::IndexFile;
use super::markup::head;
use super::page_path;
use crate::base::files;
use crate::base::text::clean;
use crate::formats::builder::Builder;

/// The versions lie in the head and the top of the sidebar, which custom headers can push down.
const HEAD_SIZES: [u64; 2] = [8 << 10, 256 << 10];
const FIRST_RELEASE_WITH_FOLDER: u32 = 91;

pub(super) fn inspect(root: &Path, index: &IndexFile, builder: &mut Builder) {
    let mut missing = Vec::new();
    let mut has_pages = false;
    let mut writer = None;
    for krate in builder.crates_mut() {
        let page = page_path::crate_page(root, &krate.name);
        let Some(start) = head_of(&page) else {
            // An exported index says where its pages are online, and is not meant to have any.
            if krate.online_root.is_none() && !krate.is_unpublished {
                missing.push(page);
            }
            continue;
        };
        has_pages = true;
        krate.version = head::crate_version(&start).or(krate.version.take());
        writer = writer.or_else(|| head::rustdoc_version(&start));
    }
    if has_pages {
        builder.set_pages(Some(root.to_owned()));
        writer = writer.or_else(|| last_writer(root));
    }
    let release = release_in_name(index.path());
    for krate in builder.crates_mut() {
        krate.version = krate.version.take().or_else(|| release.clone());
    }
    builder.set_rustdoc_version(writer.or(release));
    if let Some(page) = missing.first() {
        let crates = if missing.len() == 1 {
            "this crate".to_owned()
        } else {
            format!("{} crates", missing.len())
        };
        builder.add_warning(format!(
            "{}: not found; the pages of {crates} are missing",
            page.display()
        ));
    }
}

/// Whether the last run of rustdoc wrote its index as a folder, if the pages tell.
pub(super) fn last_wrote_folder(root: &Path) -> Option<bool> {
    Some(last_writer(root)?.split('.').nth(1)?.parse::<u32>().ok()? >= FIRST_RELEASE_WITH_FOLDER)
}

/// Every run rewrites the settings page. It is also short, and up to 1.69 the version comes last.
fn last_writer(root: &Path) -> Option<String> {
    head::rustdoc_version(&files::read_head(&root.join("settings.html"), HEAD_SIZES[1]))
}

/// The start of a page, up to the sidebar's list of items.
fn head_of(page: &Path) -> Option<String> {
    let mut head = String::new();
    for size in HEAD_SIZES {
        head = files::read_head(page, size);
        if let Some(end) = head::end(&head) {
            head.truncate(end);
            break;
        }
    }
    page.is_file().then_some(head)
}

/// The standard library's index has the release in its name, as in `search-index1.90.0.js`.
fn release_in_name(index: &Path) -> Option<String> {
    let stem = index.file_stem()?.to_str()?;
    let suffix = stem.strip_prefix("search-index").or_else(|| stem.strip_prefix("root"))?;
    clean::version(suffix).filter(|version| version.starts_with("1."))
}
