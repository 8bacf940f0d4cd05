//! A folder for unfinished work, which goes away however that ends.
//!
//! Dropping it deletes it. If Ferrodex is interrupted or killed, a shell does on Unix. What is left
//! even so is deleted when the next one is made.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::process::Child;

use super::Failure;

const PREFIX: &str = ".partial-";
/// Locked for as long as its workplace is in use.
const IN_USE: &str = "in-use";

pub struct Workplace {
    folder: PathBuf,
    lock: Option<File>,
    janitor: Option<Child>,
}

impl Workplace {
    pub fn within(parent: &Path) -> Result<Self, Failure> {
        sweep(parent);
        Self::create(parent).map_err(|error| Failure::of_file(parent, error))
    }

    fn create(parent: &Path) -> io::Result<Self> {
        let folder = tempfile::Builder::new().prefix(PREFIX).tempdir_in(parent)?.keep();
        let mut workplace = Self { janitor: start_janitor(&folder), folder, lock: None };
        // It gets its name once it is locked, or another process could take it for abandoned.
        let lock = tempfile::NamedTempFile::new_in(&workplace.folder)?;
        // Where a disk has no locks, nobody else can get one either, and so nothing is swept.
        _ = lock.as_file().lock();
        workplace.lock = Some(lock.persist(workplace.folder.join(IN_USE))?);
        Ok(workplace)
    }

    pub fn path(&self) -> &Path {
        &self.folder
    }
}

impl Drop for Workplace {
    fn drop(&mut self) {
        self.lock = None;
        _ = fs::remove_dir_all(&self.folder);
        if let Some(janitor) = &mut self.janitor {
            // Waiting closes its input, so it deletes what a dying compiler has still written.
            _ = janitor.wait();
        }
    }
}

fn sweep(parent: &Path) {
    for entry in parent.read_dir().into_iter().flatten().flatten() {
        let is_abandoned = entry.file_name().to_string_lossy().starts_with(PREFIX)
            && File::open(entry.path().join(IN_USE)).is_ok_and(|lock| lock.try_lock().is_ok());
        if is_abandoned {
            _ = fs::remove_dir_all(entry.path());
        }
    }
}

/// It waits for its input to close, in a process group of its own so that Ctrl+C spares it.
#[cfg(unix)]
fn start_janitor(folder: &Path) -> Option<Child> {
    use std::os::unix::process::CommandExt;
    use std::process::{Command, Stdio};
    const SCRIPT: &str = r#"read line; rm -rf -- "$0" || { sleep 1; rm -rf -- "$0"; }"#;
    let mut shell = Command::new("/bin/sh");
    shell.args(["-c", SCRIPT]).arg(folder).process_group(0);
    let folders = std::env::var("PATH").unwrap_or_default();
    shell.env("PATH", format!("/usr/bin:/bin:{folders}"));
    shell.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null()).spawn().ok()
}

#[cfg(not(unix))]
fn start_janitor(_: &Path) -> Option<Child> {
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_a_crash_left_is_swept_and_what_is_in_use_is_not() {
        let parent = tempfile::tempdir().unwrap();
        let [left, docs] = [".partial-left", "docs"].map(|name| parent.path().join(name));
        for folder in [&left, &docs] {
            fs::create_dir(folder).unwrap();
            fs::write(folder.join(IN_USE), "").unwrap();
        }
        let first = Workplace::within(parent.path()).unwrap();
        let second = Workplace::within(parent.path()).unwrap();
        assert!(first.path().is_dir() && docs.is_dir() && !left.exists());
        drop([first, second]);
        assert_eq!(parent.path().read_dir().unwrap().count(), 1);
    }
}
