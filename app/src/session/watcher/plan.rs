//! Which watches to ask of the system, so that changes in some folders are seen.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use notify::RecursiveMode;

/// On macOS, `notify` allows a twelfth of the limit on open files, which is usually 256.
const MOST_TREES: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reach {
    /// A watch for each folder. On Linux, that is all there is.
    Folders,
    /// A few watches high up, each for all that lies below. Windows cannot rename a folder above
    /// one that is watched, as rustup does in an update, and macOS allows only a few watches.
    Trees,
}

impl Reach {
    pub const OF_THIS_SYSTEM: Self =
        if cfg!(any(windows, target_os = "macos")) { Self::Trees } else { Self::Folders };
}

#[derive(Default)]
pub struct Plan {
    /// For each path, the nearest folder that exists, and its ancestors, since renaming one of
    /// those moves it too.
    folders: HashSet<PathBuf>,
    watches: BTreeMap<PathBuf, RecursiveMode>,
}

impl Plan {
    pub fn new<'a>(paths: impl Iterator<Item = &'a PathBuf>, reach: Reach) -> Self {
        Self::beside(&fixed_folders(), paths, reach)
    }

    /// The `fixed` folders and their ancestors change all the time and are never renamed, so they
    /// are watched only for what lies directly in them.
    pub(super) fn beside<'a>(
        fixed: &[PathBuf],
        paths: impl Iterator<Item = &'a PathBuf>,
        reach: Reach,
    ) -> Self {
        let is_fixed = |folder: &Path| {
            folder.parent().is_none() || fixed.iter().any(|fixed| fixed.starts_with(folder))
        };
        let mut folders = HashSet::new();
        for path in paths {
            let mut upwards = path.ancestors().skip_while(|path| !path.is_dir());
            let nearest = upwards.next();
            for folder in nearest.into_iter().chain(upwards.take_while(|it| !is_fixed(it))) {
                if !folders.insert(folder.to_owned()) {
                    break;
                }
            }
        }
        let shallow = |folder: &PathBuf| (folder.clone(), RecursiveMode::NonRecursive);
        let watches = match reach {
            Reach::Folders => folders.iter().map(shallow).collect(),
            Reach::Trees => {
                let is_top = |it: &&PathBuf| it.parent().is_none_or(is_fixed);
                let (fixed, tops): (Vec<_>, Vec<_>) =
                    folders.iter().filter(is_top).partition(|it| is_fixed(it));
                let trees = few_trees(tops.into_iter().map(PathBuf::as_path).collect());
                let deep = trees.into_iter().map(|top| (top.to_owned(), RecursiveMode::Recursive));
                fixed.into_iter().map(shallow).chain(deep).collect()
            }
        };
        Self { folders, watches }
    }

    pub fn watches(&self) -> &BTreeMap<PathBuf, RecursiveMode> {
        &self.watches
    }

    /// Each comes before those in it.
    pub fn folders(&self) -> impl Iterator<Item = &PathBuf> {
        BTreeSet::from_iter(&self.folders).into_iter()
    }

    /// Whether a change at this path matters. The watch of a tree also reports what lies deeper.
    pub fn sees(&self, path: &Path) -> bool {
        path.ancestors().take(2).any(|folder| self.folders.contains(folder))
    }
}

/// While there are too many, the largest group of siblings gives way to its parent.
fn few_trees(mut tops: BTreeSet<&Path>) -> BTreeSet<&Path> {
    while tops.len() > MOST_TREES {
        let mut children = BTreeMap::<&Path, usize>::new();
        for parent in tops.iter().filter_map(|top| top.parent()) {
            *children.entry(parent).or_default() += 1;
        }
        let Some((parent, _)) = children.into_iter().max_by_key(|&(_, count)| count) else { break };
        tops.retain(|top| !top.starts_with(parent));
        tops.insert(parent);
    }
    tops
}

fn fixed_folders() -> Vec<PathBuf> {
    let mut fixed = vec![std::env::temp_dir()];
    if let Some(user) = directories::BaseDirs::new() {
        fixed.extend(
            [user.home_dir(), user.config_dir(), user.data_local_dir()].map(Path::to_owned),
        );
    }
    fixed.extend(cfg!(target_os = "macos").then(|| "/Volumes".into()));
    let canonical: Vec<_> = fixed.iter().filter_map(|it| dunce::canonicalize(it).ok()).collect();
    [fixed, canonical].concat()
}
