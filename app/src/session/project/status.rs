//! How one project's docs stand, and what is said about that.

use std::sync::OnceLock;
use std::time::SystemTime;

use ferrodex_core::{DocsStatus, Project};

/// The most dependencies that one sentence names.
const MOST_NAMED: usize = 8;

pub struct ProjectStatus {
    pub files: DocsStatus,
    damage: OnceLock<Option<String>>,
    undocumented: OnceLock<Vec<String>>,
    undocumented_members: OnceLock<Vec<String>>,
    cargo_arguments: OnceLock<Vec<String>>,
}

impl ProjectStatus {
    /// Reads only what tells whether the docs are stale.
    pub(super) fn read(project: &Project) -> Self {
        let files = DocsStatus::read(project);
        Self {
            files,
            damage: OnceLock::new(),
            undocumented: OnceLock::new(),
            undocumented_members: OnceLock::new(),
            cargo_arguments: OnceLock::new(),
        }
    }

    /// After this, no method reads a file.
    pub(super) fn read_whole(project: &Project) -> Self {
        let status = Self::read(project);
        status.damage();
        status.undocumented();
        status.undocumented_members();
        status.cargo_arguments();
        status
    }

    /// The file that is newer than the docs, if they are stale.
    pub fn newer_file(&self) -> Option<String> {
        self.files.newer_file().map(|(file, _)| file)
    }

    /// What to say of a manifest or a lock file that cannot be read.
    pub fn damage(&self) -> Option<&str> {
        let told = |error| format!("{error}; what is said of the project's features may be wrong");
        self.damage.get_or_init(|| self.files.damage().map(told)).as_deref()
    }

    pub(super) fn stale_since(&self) -> Option<SystemTime> {
        self.files.newer_file().map(|(_, time)| time)
    }

    /// The direct dependencies that have no docs.
    pub fn undocumented(&self) -> &[String] {
        self.undocumented.get_or_init(|| self.files.undocumented_dependencies())
    }

    /// The first few of them, to be read.
    pub fn undocumented_in_short(&self) -> Option<String> {
        match self.undocumented() {
            [] => None,
            all if all.len() <= MOST_NAMED => Some(all.join(", ")),
            all => Some(format!(
                "{} and {} more",
                all[..MOST_NAMED].join(", "),
                all.len() - MOST_NAMED
            )),
        }
    }

    pub(super) fn undocumented_members(&self) -> &[String] {
        self.undocumented_members.get_or_init(|| self.files.undocumented_members())
    }

    /// Whether [`Self::cargo_command`] passes over this member.
    pub(super) fn leaves_out(&self, member: &str) -> bool {
        self.cargo_arguments().iter().any(|it| it.strip_prefix("--exclude=") == Some(member))
    }

    pub(super) fn cargo_arguments(&self) -> &[String] {
        self.cargo_arguments.get_or_init(|| self.files.cargo_arguments())
    }

    /// What a user types to have all its docs built.
    pub fn cargo_command(&self) -> String {
        let arguments = self.cargo_arguments().iter().map(String::as_str);
        ["cargo doc"].into_iter().chain(arguments).collect::<Vec<_>>().join(" ")
    }
}
