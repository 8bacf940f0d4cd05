//! What a package's `Cargo.toml` says, with what it inherits from its workspace filled in.

use std::cell::LazyCell;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use toml::{Table, Value};

use super::condition::is_for_host;
use crate::base::text::clean;
use crate::library::source::cargo::{MANIFEST, crate_name, read_toml};

/// The names that cargo looks for where a manifest gives none.
const READMES: [&str; 3] = ["README.md", "README.txt", "README"];

#[derive(Debug)]
pub(crate) struct Manifest {
    pub folder: PathBuf,
    pub name: String,
    pub version: String,
    pub description: Option<String>,
    pub repository: Option<String>,
    pub homepage: Option<String>,
    pub license: Option<String>,
    pub edition: Option<String>,
    /// Each feature with what it switches on. An optional dependency may be one by itself.
    pub features: BTreeMap<String, Vec<String>>,
    pub(super) dependencies: Vec<Dependency>,
    /// The library, whether or not its file exists, and then the programs that are declared.
    pub(super) targets: Vec<Target>,
    pub(super) is_proc_macro: bool,
    example_names: Vec<String>,
    readme: Option<Value>,
}

#[derive(Debug)]
pub(super) struct Target {
    pub crate_name: String,
    pub root_file: PathBuf,
    pub is_documented: bool,
}

#[derive(Debug)]
pub(super) struct Dependency {
    /// What the manifest and its features call it.
    pub key: String,
    pub package: String,
    pub requirement: String,
    pub purpose: Purpose,
    pub is_for_host: bool,
    pub is_optional: bool,
    /// With `default`, unless that is declined.
    pub features: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Purpose {
    Code,
    Tests,
    BuildScript,
}

impl Manifest {
    pub fn read(folder: &Path) -> Option<Self> {
        Self::new(folder, &read_toml(&folder.join(MANIFEST))?, None)
    }

    /// `None` for the manifest of a workspace alone. Without `workspace`, that table is looked for
    /// in the folders above, if anything is inherited.
    pub(super) fn new(folder: &Path, table: &Table, workspace: Option<&Value>) -> Option<Self> {
        let package = table.get("package")?;
        let above = LazyCell::new(|| {
            let mut manifests = folder.ancestors().map(|it| read_toml::<Table>(&it.join(MANIFEST)));
            manifests.find_map(|manifest| manifest?.remove("workspace"))
        });
        let inherited =
            |section: &str, key: &str| workspace.or_else(|| above.as_ref())?.get(section)?.get(key);
        let field = |key: &str| match package.get(key)? {
            Value::Table(_) => inherited("package", key),
            own => Some(own),
        };
        let text = |key: &str| Some(clean::one_line(field(key)?.as_str()?.trim()).into_owned());
        let name = clean::name(package.get("name")?.as_str()?).into_owned();
        let dependencies = dependencies(table, &|key| inherited("dependencies", key).cloned());
        let library = table.get("lib");
        let examples = table.get("example").and_then(Value::as_array).into_iter().flatten();
        Some(Self {
            folder: folder.to_owned(),
            version: text("version").unwrap_or_else(|| "0.0.0".to_owned()),
            description: text("description"),
            repository: text("repository"),
            homepage: text("homepage"),
            license: text("license"),
            edition: text("edition"),
            features: features(table, &dependencies),
            dependencies,
            targets: targets(folder, table, &name),
            is_proc_macro: library.and_then(|it| flag(it, "proc-macro")) == Some(true),
            example_names: examples
                .filter_map(|it| it.get("name")?.as_str().map(crate_name))
                .collect(),
            // One that is inherited lies outside the package.
            readme: package.get("readme").filter(|it| !it.is_table()).cloned(),
            name,
        })
    }

    pub(super) fn library(&self) -> &Target {
        &self.targets[0]
    }

    /// Those of its targets, and of the programs and examples that cargo finds by itself.
    pub(super) fn crate_names(&self) -> impl Iterator<Item = String> {
        let folders = ["src/bin", "examples"].map(|folder| self.folder.join(folder));
        let entries = folders.into_iter().filter_map(|it| it.read_dir().ok()).flatten().flatten();
        let found = entries.filter_map(|it| Some(crate_name(it.path().file_stem()?.to_str()?)));
        let declared = self.targets.iter().map(|target| target.crate_name.clone());
        declared.chain([crate_name(&self.name)]).chain(self.example_names.clone()).chain(found)
    }

    /// The README's path from [`Self::folder`].
    pub fn readme(&self) -> Option<&str> {
        match &self.readme {
            Some(Value::String(file)) => Some(file),
            Some(Value::Boolean(false)) => None,
            _ => READMES.into_iter().find(|name| self.folder.join(name).is_file()),
        }
    }

    /// A feature, and all of the package's own that it switches on.
    pub fn implied_by<'a>(&'a self, feature: &'a str) -> BTreeSet<&'a str> {
        let (mut implied, mut waiting) = (BTreeSet::new(), vec![feature]);
        while let Some(name) = waiting.pop() {
            if let Some(others) = self.features.get(name).filter(|_| implied.insert(name)) {
                waiting.extend(others.iter().filter_map(|other| other.split('/').next()));
            }
        }
        implied
    }

    /// By convention, a leading underscore marks a feature as the package's own business.
    pub fn public_features(&self) -> impl Iterator<Item = &str> {
        self.features.keys().map(String::as_str).filter(|name| !name.starts_with('_'))
    }
}

/// Names go into commands that people copy, so only those that cargo accepts are taken.
pub(crate) fn is_feature_name(name: &str) -> bool {
    name.starts_with(unicode_ident::is_xid_continue)
        && name.chars().all(|it| unicode_ident::is_xid_continue(it) || "-+.".contains(it))
}

pub(super) fn strings(list: Option<&Value>) -> impl Iterator<Item = &str> {
    list.and_then(Value::as_array).into_iter().flatten().filter_map(Value::as_str)
}

/// Older manifests spell keys with underscores.
fn flag(table: &Value, key: &str) -> Option<bool> {
    table.get(key).or_else(|| table.get(key.replace('-', "_")))?.as_bool()
}

fn targets(folder: &Path, table: &Table, package: &str) -> Vec<Target> {
    let target = |declared: Option<&Value>, usual_file: &str| {
        let text = |key: &str| declared?.get(key)?.as_str();
        Target {
            crate_name: crate_name(&clean::name(text("name").unwrap_or(package))),
            root_file: folder.join(text("path").unwrap_or(usual_file)),
            is_documented: declared.and_then(|it| flag(it, "doc")) != Some(false),
        }
    };
    let mut targets = vec![target(table.get("lib"), "src/lib.rs")];
    for program in table.get("bin").and_then(Value::as_array).into_iter().flatten() {
        targets.push(target(Some(program), "src/main.rs"));
    }
    targets
}

fn features(table: &Table, dependencies: &[Dependency]) -> BTreeMap<String, Vec<String>> {
    let mut features = BTreeMap::<String, Vec<String>>::new();
    for (name, list) in table.get("features").and_then(Value::as_table).into_iter().flatten() {
        let others = strings(Some(list)).map(|other| clean::one_line(other).into_owned());
        features.insert(name.clone(), others.collect());
    }
    let named: BTreeSet<String> = features.values().flatten().cloned().collect();
    for optional in dependencies.iter().filter(|it| it.is_optional) {
        let entry = format!("dep:{}", optional.key);
        if !named.contains(&entry) {
            features.entry(optional.key.clone()).or_insert_with(|| vec![entry]);
        }
    }
    features.retain(|name, _| is_feature_name(name));
    features
}

fn dependencies(table: &Table, inherited: &dyn Fn(&str) -> Option<Value>) -> Vec<Dependency> {
    let targets = table.get("target").and_then(Value::as_table).into_iter().flatten();
    let for_targets = targets.filter_map(|(name, it)| Some((it.as_table()?, is_for_host(name))));
    let mut all = Vec::new();
    for (holder, is_for_host) in std::iter::once((table, true)).chain(for_targets) {
        for (section, purpose) in [
            ("dependencies", Purpose::Code),
            ("dev-dependencies", Purpose::Tests),
            ("build-dependencies", Purpose::BuildScript),
        ] {
            for (key, own) in holder.get(section).and_then(Value::as_table).into_iter().flatten() {
                let shared = own.get("workspace").and_then(|_| inherited(key));
                all.push(dependency(key, own, shared.as_ref(), purpose, is_for_host));
            }
        }
    }
    all
}

/// A member can add to the features that its workspace asks for, but take none away.
fn dependency(
    key: &str,
    own: &Value,
    shared: Option<&Value>,
    purpose: Purpose,
    is_for_host: bool,
) -> Dependency {
    let base = shared.unwrap_or(own);
    let text = |key: &str| base.get(key).and_then(Value::as_str);
    let has_defaults = flag(base, "default-features") != Some(false)
        || flag(own, "default-features") == Some(true);
    let features = strings(own.get("features"))
        .chain(strings(shared.and_then(|it| it.get("features"))))
        .chain(has_defaults.then_some("default"));
    Dependency {
        key: clean::name(key).into_owned(),
        package: clean::name(text("package").unwrap_or(key)).into_owned(),
        requirement: base.as_str().or(text("version")).unwrap_or_default().to_owned(),
        purpose,
        is_for_host,
        is_optional: flag(own, "optional") == Some(true),
        features: features.map(str::to_owned).collect(),
    }
}
