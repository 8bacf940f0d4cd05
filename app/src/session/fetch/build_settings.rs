//! How a package asks to be documented, in its table `package.metadata.docs.rs`, and the manifest of a
//! scratch project that has it so.

use cargo_metadata::Package;
use serde::Deserialize;
use serde_json::json;

use super::Wanted;

#[derive(Clone, Default, PartialEq, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct BuildSettings {
    features: Vec<String>,
    all_features: bool,
    no_default_features: bool,
    rustc_args: Vec<String>,
    pub rustdoc_args: Vec<String>,
}

impl BuildSettings {
    /// A table that docs.rs would refuse counts as none.
    pub fn of(package: &Package) -> Self {
        let table = package.metadata.pointer("/docs/rs").or(package.metadata.get("docs.rs"));
        table.and_then(|table| Self::deserialize(table).ok()).unwrap_or_default()
    }

    /// Whether cargo compiles anything otherwise than without them.
    pub fn change_the_build(&self) -> bool {
        *self != Self { rustdoc_args: self.rustdoc_args.clone(), ..Self::default() }
    }

    /// The `--cfg` flags for the compiler. Other flags, and `docsrs`, mostly need a nightly one.
    pub fn compiler_flags(&self) -> Vec<String> {
        let mut flags = Vec::new();
        let mut arguments = self.rustc_args.iter().map(String::as_str);
        while let Some(argument) = arguments.next() {
            let name = if argument == "--cfg" {
                arguments.next()
            } else {
                argument.strip_prefix("--cfg=")
            };
            flags.extend(name.filter(|name| *name != "docsrs").map(|name| format!("--cfg={name}")));
        }
        flags
    }

    /// Cargo takes no feature flags for a package outside the workspace, so the manifest lists them.
    pub fn manifest(&self, package: &Package) -> String {
        let mut features: Vec<&str> = Vec::new();
        let mut others = Vec::new();
        for asked in self.features.iter().flat_map(|list| list.split([' ', ','])) {
            let (own, of_dependency) = asked.split_once('/').unwrap_or((asked, ""));
            features.push(own);
            // Cargo joins the features that all dependants of a package ask for.
            let is_meant =
                |it: &&cargo_metadata::Dependency| it.rename.as_ref().unwrap_or(&it.name) == own;
            if let Some(meant) =
                package.dependencies.iter().find(is_meant).filter(|_| !of_dependency.is_empty())
            {
                others.push((meant, of_dependency));
            }
        }
        let known = package.features.keys().map(String::as_str);
        let features: Vec<&str> =
            known.filter(|it| self.all_features || features.contains(it)).collect();
        let version = format!("={}", package.version);
        let mut dependencies = json!({ package.name.as_str(): {
            "version": version, "features": features, "default-features": !self.no_default_features,
        }});
        for (dependency, feature) in others {
            let entry = &mut dependencies[&dependency.name];
            let mut features = entry["features"].as_array().cloned().unwrap_or_default();
            features.push(feature.into());
            *entry = json!({ "version": dependency.req.to_string(), "features": features, "default-features": false });
        }
        manifest_with(dependencies)
    }
}

/// The manifest from which cargo tells which release is meant, and what that asks for.
pub fn first_manifest(wanted: &Wanted) -> String {
    manifest_with(json!({ wanted.name(): wanted.releases.requirement() }))
}

fn manifest_with(dependencies: serde_json::Value) -> String {
    let package = json!({ "name": "ferrodex-scratch", "version": "0.0.0", "edition": "2021" });
    // With a workspace of its own, it belongs to none that lies around it.
    let manifest = json!({ "package": package, "workspace": {}, "dependencies": dependencies });
    toml::to_string(&manifest).unwrap_or_default()
}
