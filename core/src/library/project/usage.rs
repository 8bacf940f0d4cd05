//! Which packages a project uses, and with which features: what cargo would work out for a build of
//! all members on this machine. Cargo itself is not asked, as that can run a project's programs.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::{HashMap, HashSet};

use super::manifest::{Dependency, Manifest, Purpose};
use super::workspace::Workspace;

#[derive(Debug, Default)]
pub(super) struct Usage {
    /// The features of each package that is used.
    features: BTreeMap<usize, BTreeSet<String>>,
    /// What the members depend on themselves, with what their code uses first.
    pub direct: Vec<DirectUse>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct DirectUse {
    pub purpose: Purpose,
    pub member: usize,
    /// What the member calls it.
    pub key: String,
    pub package_name: String,
    /// `None` if the lock file does not have it yet.
    pub package: Option<usize>,
}

impl Usage {
    pub fn resolve(workspace: &Workspace) -> Self {
        let mut usage = Self::default();
        // Tests add features that the code does not have, so they count only for what they alone use.
        for has_tests in [workspace.unifies_features(), true] {
            let mut resolver = Resolver::new(workspace, has_tests);
            resolver.run();
            // A package that is built twice has the features of the build that the code uses.
            for (unit, features) in resolver.features {
                usage.features.entry(unit.package).or_insert(features);
            }
            usage.direct.extend(resolver.direct);
        }
        usage.direct.sort();
        usage.direct.dedup();
        usage
    }

    /// `None` for a package that is only in the lock file, as one for another platform is.
    pub fn features_of(&self, package: usize) -> Option<&BTreeSet<String>> {
        self.features.get(&package)
    }

    pub fn direct_use_of(&self, package: usize) -> Option<&DirectUse> {
        self.direct.iter().find(|direct| direct.package == Some(package))
    }
}

/// One build of a package.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Unit {
    /// Whether it is for a build script or a procedural macro.
    is_tool: bool,
    package: usize,
}

enum Step<'a> {
    Use(Unit),
    /// An entry of a feature's list: `name`, `dep:key`, `key/name` or `key?/name`.
    Enable(Unit, &'a str),
}

struct Resolver<'a> {
    workspace: &'a Workspace,
    members: Vec<usize>,
    has_tests: bool,
    is_unified: bool,
    waiting: Vec<Step<'a>>,
    features: BTreeMap<Unit, BTreeSet<String>>,
    used: HashSet<Unit>,
    /// For a unit and a key, the units that it leads to, once that dependency is switched on.
    links: HashMap<(Unit, &'a str), Vec<Unit>>,
    /// What `key?/name` asks of a dependency, should that be switched on.
    asked: HashMap<(Unit, &'a str), Vec<&'a str>>,
    switched_on: HashSet<(Unit, &'a str)>,
    direct: Vec<DirectUse>,
}

impl<'a> Resolver<'a> {
    fn new(workspace: &'a Workspace, has_tests: bool) -> Self {
        Self {
            workspace,
            members: workspace.members(),
            has_tests,
            is_unified: workspace.unifies_features(),
            waiting: Vec::new(),
            features: BTreeMap::new(),
            used: HashSet::default(),
            links: HashMap::default(),
            asked: HashMap::default(),
            switched_on: HashSet::default(),
            direct: Vec::new(),
        }
    }

    fn run(&mut self) {
        for package in self.members.clone() {
            let unit = self.unit(package, false);
            self.waiting.extend([Step::Enable(unit, "default"), Step::Use(unit)]);
        }
        while let Some(step) = self.waiting.pop() {
            match step {
                Step::Use(unit) if self.used.insert(unit) => {
                    self.features.entry(unit).or_default();
                    for dependency in self.dependencies(unit).filter(|it| !it.is_optional) {
                        self.link(unit, dependency);
                    }
                }
                Step::Use(_) => {}
                Step::Enable(unit, entry) => self.enable(unit, entry),
            }
        }
    }

    fn manifest(&self, package: usize) -> Option<&'a Manifest> {
        self.workspace.manifest(package).map(|manifest| &**manifest)
    }

    fn unit(&self, package: usize, is_for_tool: bool) -> Unit {
        let is_tool = is_for_tool || self.manifest(package).is_some_and(|it| it.is_proc_macro);
        Unit { is_tool: is_tool && !self.is_unified, package }
    }

    fn dependencies(&self, unit: Unit) -> impl Iterator<Item = &'a Dependency> + use<'a> {
        let has_tests = self.has_tests && self.members.contains(&unit.package);
        let is_unified = self.is_unified;
        let all = self.manifest(unit.package).into_iter().flat_map(|it| &it.dependencies);
        all.filter(move |it| {
            (it.is_for_host || is_unified) && (it.purpose != Purpose::Tests || has_tests)
        })
    }

    fn enable(&mut self, unit: Unit, entry: &'a str) {
        if let Some(key) = entry.strip_prefix("dep:") {
            self.switch_on(unit, key);
        } else if let Some((written, feature)) = entry.split_once('/') {
            let key = written.trim_end_matches('?');
            let linked = self.links.get(&(unit, key)).into_iter().flatten();
            self.waiting.extend(linked.map(|linked| Step::Enable(*linked, feature)));
            self.asked.entry((unit, key)).or_default().push(feature);
            if key == written && self.dependencies(unit).any(|it| it.key == key && it.is_optional) {
                self.switch_on(unit, key);
                self.waiting.push(Step::Enable(unit, key));
            }
        } else if let Some(list) = self.manifest(unit.package).and_then(|it| it.features.get(entry))
            && self.features.entry(unit).or_default().insert(entry.to_owned())
        {
            self.waiting.extend(list.iter().map(|other| Step::Enable(unit, other)));
        }
    }

    fn switch_on(&mut self, unit: Unit, key: &'a str) {
        if self.switched_on.insert((unit, key)) {
            for dependency in self.dependencies(unit).filter(|it| it.is_optional && it.key == key) {
                self.link(unit, dependency);
            }
        }
    }

    fn link(&mut self, unit: Unit, dependency: &'a Dependency) {
        let package = self.workspace.target_of(unit.package, dependency);
        if dependency.is_for_host && self.members.contains(&unit.package) {
            self.direct.push(DirectUse {
                purpose: dependency.purpose,
                member: unit.package,
                key: dependency.key.clone(),
                package_name: dependency.package.clone(),
                package,
            });
        }
        let Some(package) = package else { return };
        let linked = self.unit(package, unit.is_tool || dependency.purpose == Purpose::BuildScript);
        let edge = (unit, dependency.key.as_str());
        self.links.entry(edge).or_default().push(linked);
        let asked = self.asked.get(&edge).into_iter().flatten().copied();
        let features = dependency.features.iter().map(String::as_str).chain(asked);
        self.waiting.extend(features.map(|feature| Step::Enable(linked, feature)));
        self.waiting.push(Step::Use(linked));
    }
}
