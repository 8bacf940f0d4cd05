//! Where each crate comes from: its place in a Cargo project, and its docs on the web.

use foldhash::HashMap;

use crate::model::{Crate, Role};
use crate::source::Package;
use crate::text::clean;

/// The toolchain's crates, but for `test`, which is also a likely name for somebody's own.
const TOOLCHAIN_CRATES: [&str; 5] = ["std", "core", "alloc", "proc_macro", "std_detect"];

/// Fills in what the reader could not know.
pub(super) fn fill(crates: &mut [Crate], packages: &[Package]) {
    let mut by_crate = HashMap::default();
    for package in packages {
        for name in &package.crate_names {
            by_crate.entry(name.as_str()).or_insert(package);
        }
    }
    let has_toolchain = crates.iter().any(|krate| is_toolchain_crate(&krate.name));
    for krate in crates {
        let package = by_crate.get(krate.name.as_str());
        if !packages.is_empty() {
            krate.role = package.map_or(Role::Indirect, |package| package.role);
        }
        let is_toolchain =
            is_toolchain_crate(&krate.name) || (has_toolchain && krate.name == "test");
        let version = krate.version.as_deref();
        krate.online_root.get_or_insert_with(|| match package {
            None if is_toolchain => rust_site(version),
            _ => {
                docs_rs(&clean::name(package.map_or(&krate.name, |package| &package.name)), version)
            }
        });
    }
}

/// Where the newest docs of a crate are, when only its name is known.
pub(crate) fn online_root(name: &str) -> String {
    if is_toolchain_crate(name) { rust_site(None) } else { docs_rs(name, None) }
}

pub(super) fn is_toolchain_crate(name: &str) -> bool {
    TOOLCHAIN_CRATES.contains(&name)
}

fn rust_site(version: Option<&str>) -> String {
    let release = match version {
        Some(version) if version.contains("beta") => "beta",
        Some(version) if version.contains('-') => "nightly",
        Some(version) => version,
        None => "stable",
    };
    format!("https://doc.rust-lang.org/{release}/")
}

fn docs_rs(package: &str, version: Option<&str>) -> String {
    format!("https://docs.rs/{package}/{}/", version.unwrap_or("latest"))
}
