//! Whether some program is still writing a file, as a shell is in `jq … > file`.

use std::fs;
use std::path::Path;

/// Only Linux tells, and only of the user's own processes.
pub fn is_being_written(file: &Path) -> bool {
    let Ok(file) = file.canonicalize() else { return false };
    let entries = |folder: &Path| fs::read_dir(folder).into_iter().flatten().flatten();
    let mut open_files = entries(Path::new("/proc")).flat_map(|it| entries(&it.path().join("fd")));
    // The permissions of such a link are those with which the file was opened.
    open_files.any(|link| {
        fs::read_link(link.path()).is_ok_and(|target| target == file)
            && link.metadata().is_ok_and(|link| !link.permissions().readonly())
    })
}
