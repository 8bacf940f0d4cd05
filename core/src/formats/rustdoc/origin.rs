//! Where each crate comes from: its package, its place in a Cargo project, and its docs on the web.

use foldhash::HashMap;

use super::download::{Download, target_of};
use super::sites::{docs_rs, is_on_docs_rs, is_toolchain_crate, rust_site};
use crate::base::text::clean;
use crate::formats::{Documented, Input, Package};
use crate::model::{Crate, Role};

/// Fills in what the reader could not know.
pub(super) fn fill(crates: &mut [Crate], input: &Input) {
    let locked = Locked::new(input.packages);
    let mut documented = HashMap::<&str, Vec<&Documented>>::default();
    for note in input.documented {
        documented.entry(&note.krate).or_default().push(note);
    }
    let download = Download::named_by(input.known_as);
    let target = target_of(input.known_as);
    let has_toolchain = crates.iter().any(|krate| is_toolchain_crate(&krate.name));
    for krate in crates {
        let is_its = |note: &&Documented| {
            note.registry_version.is_none() || note.registry_version == krate.version
        };
        let note =
            documented.get(krate.name.as_str()).and_then(|all| all.iter().copied().find(is_its));
        let package = match note {
            Some(note) => locked.named(&note.package, krate),
            None => locked.guess(krate),
        };
        if !input.packages.is_empty() {
            krate.role = package.map_or(Role::Indirect, |package| package.role);
        }
        if let Some(download) = download.as_ref().filter(|download| download.holds(krate)) {
            name_package(krate, &download.package, true);
            // What a crate says of its own address often lags behind its version.
            krate.online_root.take_if(|stated| is_on_docs_rs(stated));
        } else if let Some(package) = package {
            name_package(krate, &package.name, package.is_published);
        } else if let Some(note) = note {
            name_package(krate, &note.package, note.registry_version.is_some());
        }
        let is_toolchain =
            is_toolchain_crate(&krate.name) || (has_toolchain && krate.name == "test");
        if krate.online_root.is_none() && !krate.is_unpublished {
            let version = krate.version.as_deref();
            krate.online_root = Some(match &krate.package {
                None if is_toolchain => rust_site(version),
                package => {
                    docs_rs(package.as_ref().unwrap_or(&krate.name), version, target.as_deref())
                }
            });
        }
    }
}

fn name_package(krate: &mut Crate, package: &str, is_published: bool) {
    krate.package = Some(clean::name(package).into_owned());
    krate.is_unpublished = !is_published;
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

    /// The package of this name, in the crate's version if that is still locked.
    fn named(&self, name: &str, krate: &Crate) -> Option<&'a Package> {
        let named = self.by_name.get(&name.replace('-', "_"))?;
        let same = named.iter().find(|package| Some(&package.version) == krate.version.as_ref());
        same.or(named.first()).copied()
    }

    /// A lock file does not name crates. The crate `md5` may come from `md-5` and `ini` from
    /// `rust-ini`, and the project's own libraries and programs may be called anything.
    fn guess(&self, krate: &Crate) -> Option<&'a Package> {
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
