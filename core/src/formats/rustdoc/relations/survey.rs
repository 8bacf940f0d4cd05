//! Walks the folders of a bundle and decides, by their names alone, which files are worth reading.

use std::fs::{self, DirEntry};
use std::path::{Path, PathBuf};

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;

use crate::base::text::{first_segment, join_path};
use crate::base::{Error, limits};
use crate::formats::fault::Fault;
use crate::formats::rustdoc::markup::impl_script;
use crate::formats::rustdoc::page_path::MODULE_FILE;
use crate::formats::rustdoc::sites::is_toolchain_crate;
use crate::model::{Docs, Entry, Kind, StrId};

pub(super) struct Task {
    pub file: PathBuf,
    pub subject: Subject,
}

pub(super) enum Subject {
    /// The page of the module with this path, or a redirect that no entry accounts for.
    Module {
        path: String,
        is_known: bool,
    },
    /// A page that no entry accounts for, and so probably a redirect.
    Stray {
        module: String,
        name: String,
    },
    /// The page of the item at this position.
    TypeAlias(usize),
    Trait(usize),
    Derive(usize),
    /// The page that declares these associated constants.
    Constants(Vec<usize>),
    /// The impls of the trait with this defining path.
    ImplScript(String),
}

/// Both lists are in an order that does not depend on the file system.
#[derive(Default)]
pub(super) struct Survey {
    pub pages: Vec<Task>,
    pub scripts: Vec<Task>,
    /// Each with whether it is empty.
    pub folders: Vec<(PathBuf, bool)>,
    pub problem: Option<Error>,
}

struct Folder {
    path: PathBuf,
    /// The module that it stands for.
    module: String,
    holds_scripts: bool,
}

impl Survey {
    pub fn of(root: &Path, docs: &Docs) -> Self {
        let places = Places::new(root, docs);
        let mut survey = Self::default();
        let mut level = top_folders(root, docs);
        let mut folders_left = limits::PAGE_FOLDERS;
        while !level.is_empty() {
            if let Some(first_left_out) = level.get(folders_left) {
                let fault = Fault::too_many(limits::PAGE_FOLDERS, "folders, with those before it");
                survey.problem = Some(fault.at(&first_left_out.path));
                level.truncate(folders_left);
            }
            folders_left -= level.len();
            let listed: Vec<_> =
                level.par_iter().with_max_len(1).map(|it| places.list(it)).collect();
            let mut next_level = Vec::new();
            for (folder, (tasks, subfolders, is_empty)) in level.into_iter().zip(listed) {
                let list =
                    if folder.holds_scripts { &mut survey.scripts } else { &mut survey.pages };
                list.extend(tasks);
                next_level.extend(subfolders);
                survey.folders.push((folder.path, is_empty));
            }
            level = next_level;
        }
        survey
    }
}

fn top_folders(root: &Path, docs: &Docs) -> Vec<Folder> {
    let mut folders = Vec::new();
    for krate in &docs.crates {
        let module = krate.name.clone();
        folders.push(Folder { path: root.join(&module), module, holds_scripts: false });
    }
    for name in impl_script::FOLDERS {
        folders.push(Folder { path: root.join(name), module: String::new(), holds_scripts: true });
    }
    folders.retain(|folder| folder.path.symlink_metadata().is_ok_and(|found| found.is_dir()));
    folders
}

/// A module, a name and a kind, as a page's path has them.
type Place = (StrId, StrId, Kind);

/// What the index says of each place.
struct Places<'a> {
    docs: &'a Docs,
    /// Without symbolic links.
    root: PathBuf,
    /// Where items are listed or defined.
    known: HashSet<Place>,
    /// The one page of each type alias, trait and derive that is read.
    declarations: HashMap<Place, usize>,
    constants: HashMap<Place, Vec<usize>>,
}

impl<'a> Places<'a> {
    fn new(root: &Path, docs: &'a Docs) -> Self {
        let mut known = HashSet::default();
        let mut constants = HashMap::<Place, Vec<usize>>::default();
        for (at, item) in docs.items.iter().enumerate() {
            let Some(parent) = docs.parent_of(item) else {
                known.insert((item.scope, item.name, item.kind));
                if item.rust.defining_module != item.scope {
                    known.insert((item.rust.defining_module, item.name, item.kind));
                }
                continue;
            };
            let is_inherent = item.rust.implements.is_none() && parent.kind != Kind::Trait;
            if item.kind == Kind::AssociatedConstant && is_inherent {
                constants.entry((item.scope, parent.name, parent.kind)).or_default().push(at);
            }
        }
        let root = root.canonicalize().unwrap_or_else(|_| root.to_owned());
        Self { docs, root, known, declarations: declarations(docs), constants }
    }

    /// The tasks in a folder, its subfolders, and whether it is empty.
    fn list(&self, folder: &Folder) -> (Vec<Task>, Vec<Folder>, bool) {
        let (mut tasks, mut subfolders, mut is_empty) = (Vec::new(), Vec::new(), true);
        let module = self.docs.strings.find(&folder.module);
        for entry in fs::read_dir(&folder.path).into_iter().flatten().map_while(Result::ok) {
            is_empty = false;
            let (Ok(name), Ok(form)) = (entry.file_name().into_string(), entry.file_type()) else {
                continue;
            };
            if form.is_dir() {
                let module = join_path(&folder.module, &name);
                subfolders.push(Folder { path: entry.path(), module, ..*folder });
            } else if form.is_file() || self.leads_to_own_file(&entry) {
                let mut add = |subject| tasks.push(Task { file: entry.path(), subject });
                if !folder.holds_scripts {
                    self.add_subjects(&folder.module, module, &name, &mut add);
                } else if let Some((Kind::Trait, name)) = item_in_file_name(&name, ".js") {
                    add(Subject::ImplScript(join_path(&folder.module, name)));
                }
            }
        }
        tasks.sort_by(|one, other| one.file.as_os_str().cmp(other.file.as_os_str()));
        subfolders.sort_by(|one, other| one.module.cmp(&other.module));
        (tasks, subfolders, is_empty)
    }

    fn leads_to_own_file(&self, link: &DirEntry) -> bool {
        link.path().canonicalize().is_ok_and(|to| to.starts_with(&self.root) && to.is_file())
    }

    /// `module_id` is that of `module`, if the index has that text.
    fn add_subjects(
        &self,
        module: &str,
        module_id: Option<StrId>,
        file_name: &str,
        add: &mut impl FnMut(Subject),
    ) {
        let strings = &self.docs.strings;
        if file_name == MODULE_FILE {
            let (outer, name) = module.rsplit_once("::").unwrap_or(("", module));
            let place = strings.find(outer).zip(strings.find(name));
            let is_known = place.is_some_and(|it| self.known.contains(&(it.0, it.1, Kind::Module)));
            return add(Subject::Module { path: module.to_owned(), is_known });
        }
        let Some((kind, name)) = item_in_file_name(file_name, ".html") else { return };
        let place = module_id.and_then(|module| Some((module, strings.find(name)?, kind)));
        let Some(place) = place.filter(|place| self.known.contains(place)) else {
            return add(Subject::Stray { module: module.to_owned(), name: name.to_owned() });
        };
        if !kind.declares_type() && kind != Kind::DeriveMacro {
            return;
        }
        match self.declarations.get(&place) {
            Some(&item) if kind == Kind::Trait => add(Subject::Trait(item)),
            Some(&item) if kind == Kind::DeriveMacro => add(Subject::Derive(item)),
            Some(&item) => add(Subject::TypeAlias(item)),
            None => {}
        }
        if let Some(constants) = self.constants.get(&place) {
            add(Subject::Constants(constants.clone()));
        }
    }
}

/// Of the pages of a re-exported item, that in the crate which defines it is read. The scripts
/// have the impls of all other crates.
fn declarations(docs: &Docs) -> HashMap<Place, usize> {
    let home = |item: &Entry| first_segment(&docs.strings[item.rust.defining_module]);
    let is_copy = |item: &Entry| docs.crates[item.krate as usize].name != home(item);
    let mut originals = HashMap::<Place, usize>::default();
    for (at, item) in docs.items.iter().enumerate() {
        let is_read = matches!(item.kind, Kind::Trait | Kind::TypeAlias | Kind::DeriveMacro);
        if item.rust.parent.is_some() || !is_read {
            continue;
        }
        // A copy of `Future` lists the standard library's impls, which are not this bundle's.
        let is_outside_toolchain = !is_toolchain_crate(&docs.crates[item.krate as usize].name);
        if item.kind == Kind::Trait && is_outside_toolchain && is_toolchain_crate(home(item)) {
            continue;
        }
        let best = originals.entry((item.rust.defining_module, item.name, item.kind)).or_insert(at);
        if is_copy(&docs.items[*best]) && !is_copy(item) {
            *best = at;
        }
    }
    let place = |item: &Entry| (item.scope, item.name, item.kind);
    originals.into_values().map(|at| (place(&docs.items[at]), at)).collect()
}

/// `macro.name!.html` gives none, as it only repeats `macro.name.html`.
fn item_in_file_name<'a>(file_name: &'a str, extension: &str) -> Option<(Kind, &'a str)> {
    let (word, name) = file_name.strip_suffix(extension)?.split_once('.')?;
    Some((Kind::from_word(word)?, name)).filter(|_| !name.ends_with('!'))
}
