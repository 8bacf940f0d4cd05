//! Which programs a Linux desktop knows for Dash's links.

use std::path::{Path, PathBuf};
use std::{env, fs};

pub const DASH_LINKS: [&str; 2] = ["x-scheme-handler/dash", "x-scheme-handler/dash-plugin"];
pub const OWN_ENTRY: &str = "ferrodex.desktop";

/// The menu entry of another program that takes them. `share` is the user's own data folder.
pub fn other_entry(share: &Path) -> Option<PathBuf> {
    let system = env::var_os("XDG_DATA_DIRS").filter(|folders| !folders.is_empty());
    let system = system.unwrap_or_else(|| "/usr/local/share:/usr/share".into());
    let folders = [share.to_owned()].into_iter().chain(env::split_paths(&system));
    let listed = folders.filter_map(|folder| fs::read_dir(folder.join("applications")).ok());
    let mut entries = listed.flatten().flatten().map(|entry| entry.path());
    entries.find(|entry| !entry.ends_with(OWN_ENTRY) && takes_dash_links(entry))
}

pub fn takes_dash_links(entry: &Path) -> bool {
    let is_entry = entry.extension().is_some_and(|it| it == "desktop") && entry.is_file();
    let text = if is_entry { fs::read_to_string(entry).unwrap_or_default() } else { String::new() };
    let lists = text.lines().filter(|line| line.starts_with("MimeType"));
    lists.flat_map(|list| list.split(['=', ';'])).any(|it| DASH_LINKS.contains(&it.trim()))
}
