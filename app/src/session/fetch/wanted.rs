//! Which docs the user asks for: `NAME`, `NAME@1.2` or `NAME@1.2.3`.

use std::fmt;
use std::str::FromStr;

use semver::{Version, VersionReq};

const LONGEST_NAME: usize = 64;
const LONGEST_VERSION: usize = 128;

/// A package and the releases of it that will do. Its text is safe in a URL, a file name and a manifest.
#[derive(Clone, Debug, PartialEq)]
pub struct Wanted {
    name: String,
    pub releases: Releases,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Releases {
    Latest,
    /// The newest that cargo would take for `1` or `0.12`.
    Compatible(String),
    Exactly(Version),
}

impl Wanted {
    /// `None` if no package can have this name.
    pub fn latest(name: &str) -> Option<Self> {
        let is_name = name.len() <= LONGEST_NAME
            && name.starts_with(|first: char| first.is_ascii_alphabetic())
            && name.chars().all(|it| it.is_ascii_alphanumeric() || "-_".contains(it));
        is_name.then(|| Self { name: name.to_owned(), releases: Releases::Latest })
    }

    /// `None` unless both are well formed.
    pub fn exactly(name: &str, version: &str) -> Option<Self> {
        Some(Self::latest(name)?.at(version.parse().ok()?))
    }

    pub fn at(&self, version: Version) -> Self {
        self.with(Releases::Exactly(version))
    }

    pub fn with(&self, releases: Releases) -> Self {
        Self { name: self.name.clone(), releases }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// What its library is usually called in code.
    pub fn library_name(&self) -> String {
        self.name.replace('-', "_")
    }

    /// A registry has one package of a name, however its words are joined, but finds it by its own
    /// spelling alone. The given one comes first.
    pub(super) fn spellings(&self) -> Vec<Self> {
        let lower = self.name.to_lowercase();
        let mut all = vec![self.clone()];
        for name in [lower.replace('_', "-"), lower.replace('-', "_")] {
            if all.iter().all(|known| known.name != name) {
                all.push(Self { name, releases: self.releases.clone() });
            }
        }
        all
    }

    pub fn is_same_name(one: &str, other: &str) -> bool {
        let plain = |byte: u8| if byte == b'-' { b'_' } else { byte.to_ascii_lowercase() };
        one.len() == other.len() && one.bytes().map(plain).eq(other.bytes().map(plain))
    }
}

impl Releases {
    pub fn include(&self, version: &Version) -> bool {
        match self {
            Self::Latest => true,
            Self::Compatible(start) => VersionReq::parse(start).is_ok_and(|it| it.matches(version)),
            // What follows a `+` tells no two releases apart.
            Self::Exactly(wanted) => wanted.cmp_precedence(version).is_eq(),
        }
    }

    /// As a dependency's `version`.
    pub(super) fn requirement(&self) -> String {
        match self {
            Self::Latest => "*".to_owned(),
            Self::Compatible(start) => start.clone(),
            Self::Exactly(version) => format!("={version}"),
        }
    }

    fn parse(text: &str) -> Option<Self> {
        if ["latest", "newest", "*"].contains(&text) {
            return Some(Self::Latest);
        }
        if let Ok(version) = text.strip_prefix(['=', 'v']).unwrap_or(text).parse() {
            return Some(Self::Exactly(version));
        }
        let start = text.strip_prefix(['^', 'v']).unwrap_or(text);
        let is_start = start.split('.').count() <= 2
            && start.chars().all(|it| it.is_ascii_digit() || it == '.')
            && VersionReq::parse(start).is_ok();
        is_start.then(|| Self::Compatible(start.to_owned()))
    }
}

impl FromStr for Wanted {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (name, version) = text.split_once('@').unwrap_or((text, "latest"));
        let wanted = Self::latest(name).ok_or_else(|| {
            format!("`{name}` is no crate's name, which has only letters, digits, `-` and `_`")
        })?;
        let releases = Releases::parse(version).filter(|_| version.len() <= LONGEST_VERSION);
        let releases = releases.ok_or_else(|| {
            format!("`{version}` is no version such as `1.2.3`, `1.2` or `latest`")
        })?;
        Ok(Self { releases, ..wanted })
    }
}

impl fmt::Display for Releases {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Latest => out.write_str("latest"),
            Self::Compatible(start) => out.write_str(start),
            Self::Exactly(version) => version.fmt(out),
        }
    }
}

impl fmt::Display for Wanted {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.releases {
            Releases::Latest => out.write_str(&self.name),
            releases => write!(out, "{}@{releases}", self.name),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_version_means_itself_and_its_start_what_cargo_takes() {
        for (text, shown, taken, refused) in [
            ("a@1.2.3", "a@1.2.3", "1.2.3+zlib.1", "1.2.4"),
            ("a@=1.0.0-rc.1", "a@1.0.0-rc.1", "1.0.0-rc.1", "1.0.0"),
            ("a@v0.12", "a@0.12", "0.12.9", "0.13.0"),
            ("a@^1.2", "a@1.2", "1.9.0", "1.1.0"),
        ] {
            let wanted: Wanted = text.parse().unwrap();
            assert_eq!(wanted.to_string(), shown);
            assert!(wanted.releases.include(&taken.parse().unwrap()), "{text}");
            assert!(!wanted.releases.include(&refused.parse().unwrap()), "{text}");
        }
    }

    #[test]
    fn what_could_lead_elsewhere_is_refused() {
        let long = "a".repeat(65);
        for text in [
            "", "@1", "../a", "a/b", "a b", "-a", "é", "a@", "a@../1", "a@~1", "a@1.", "a@1\"",
            &long,
        ] {
            assert!(text.parse::<Wanted>().is_err(), "{text}");
        }
    }
}
