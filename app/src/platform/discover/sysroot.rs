//! Where a toolchain keeps the standard library's docs.

use std::path::{Path, PathBuf};

/// Where the docs are under a sysroot: rustup's and most distributions' place, then Debian's.
const DOC_FOLDERS: [&str; 3] =
    ["share/doc/rust/html", "share/doc/rust-doc/html", "share/doc/rust-web-doc/html"];

/// The sysroot that holds `docs`, if they are a toolchain's.
pub fn sysroot_of(docs: &Path) -> Option<&Path> {
    let folder = Path::new(DOC_FOLDERS.iter().find(|folder| docs.ends_with(folder))?);
    docs.ancestors().nth(folder.iter().count())
}

pub fn docs_in(sysroot: &Path) -> Option<PathBuf> {
    let mut folders = DOC_FOLDERS.iter().map(|folder| sysroot.join(folder));
    dunce::canonicalize(folders.find(|docs| docs.join("std").is_dir())?).ok()
}
