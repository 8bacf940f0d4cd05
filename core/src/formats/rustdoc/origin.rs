//! Where each crate comes from: its place in a Cargo project, and its docs on the web.

use foldhash::HashMap;

use super::sites::{docs_rs, is_toolchain_crate, rust_site};
use crate::base::text::clean;
use crate::formats::Package;
use crate::model::{Crate, Role};

/// Fills in what the reader could not know.
pub(super) fn fill(crates: &mut [Crate], packages: &[Package]) {
    let locked = Locked::new(packages);
    let has_toolchain = crates.iter().any(|krate| is_toolchain_crate(&krate.name));
    for krate in crates {
        let package = locked.package_of(krate);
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

/// Packages of one version that are tried for a crate that has another name than its package.
const MOST_GUESSES: usize = 1000;

struct Locked<'a> {
    by_name: HashMap<String, Vec<&'a Package>>,
    by_version: HashMap<&'a str, Vec<&'a Package>>,
}

impl<'a> Locked<'a> {
    fn new(packages: &'a [Package]) -> Self {
        let mut locked = Self { by_name: HashMap::default(), by_version: HashMap::default() };
        for package in packages {
            locked.by_name.entry(package.name.replace('-', "_")).or_default().push(package);
            locked.by_version.entry(&package.version).or_default().push(package);
        }
        locked
    }

    /// A lock file does not name crates. The crate `md5` may come from `md-5` and `ini` from
    /// `rust-ini`, and the project's own libraries and programs may be called anything.
    fn package_of(&self, krate: &Crate) -> Option<&'a Package> {
        let version = krate.version.as_deref().unwrap_or_default();
        let named = || self.by_name.get(&krate.name).into_iter().flatten();
        let of_version = || self.by_version.get(version).into_iter().flatten().take(MOST_GUESSES);
        let squashed = |name: &str| name.replace(['-', '_'], "");
        (named().find(|package| package.version == version))
            .or_else(|| {
                of_version()
                    .find(|package| squashed(&package.name).contains(&squashed(&krate.name)))
            })
            .or_else(|| named().next())
            .or_else(|| of_version().find(|package| package.role == Role::Own))
            .copied()
    }
}
