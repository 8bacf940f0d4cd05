//! Names from other languages, and their counterparts in Rust. `names.txt` says how it is written.

use std::sync::LazyLock;

use super::stable_hash;
use crate::base::sorted::equal_run;

/// One name of another language.
pub(crate) struct ForeignName {
    pub language: &'static str,
    /// As that language writes it: `os.path.join`.
    pub name: &'static str,
    /// Its last segment: `join`.
    pub own_name: &'static str,
    targets: &'static str,
}

/// A Rust item, as the glossary names it.
pub(crate) struct Target {
    pub krate: &'static str,
    /// The last segment of its path, or nothing for an item that is no member.
    pub owner: &'static str,
    pub name: &'static str,
    pub is_macro: bool,
}

/// A position in the glossary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ForeignIdx(u16);

static NAMES: LazyLock<Vec<ForeignName>> = LazyLock::new(|| {
    let mut names = Vec::new();
    let mut language = "";
    for line in include_str!("names.txt").lines().filter(|line| !line.starts_with('#')) {
        if let Some(heading) = line.strip_prefix('[') {
            language = heading.trim_end_matches(']');
        } else if let Some((foreign, targets)) = line.split_once('=') {
            for name in foreign.split(',').map(str::trim) {
                let own_name = segments(name).next_back().unwrap_or(name);
                names.push(ForeignName { language, name, own_name, targets });
            }
        }
    }
    names
});

/// Sorted by [`key_of`] the names' last segments.
static BY_OWN_NAME: LazyLock<Vec<(u64, ForeignIdx)>> = LazyLock::new(|| {
    let mut keyed: Vec<_> = all().map(|(at, name)| (key_of(name.own_name), at)).collect();
    keyed.sort_unstable_by_key(|&(key, at)| (key, at.0));
    keyed
});

fn key_of(own_name: &str) -> u64 {
    stable_hash(0, &own_name.to_ascii_lowercase())
}

/// The names with this last segment, whatever its capitals, in the glossary's order.
pub(crate) fn ending_in(
    own_name: &str,
) -> impl Iterator<Item = (ForeignIdx, &'static ForeignName)> {
    let keyed = equal_run(&BY_OWN_NAME, key_of(own_name), |&(key, _)| key).iter();
    let found = keyed.map(|&(_, at)| (at, at.get()));
    found.filter(move |(_, name)| name.own_name.eq_ignore_ascii_case(own_name))
}

/// The segments of a name, whatever its language puts between them.
pub(crate) fn segments(name: &str) -> impl DoubleEndedIterator<Item = &str> {
    name.split(['.', ':', ' ', '/', '-']).filter(|segment| !segment.is_empty())
}

pub(crate) fn all() -> impl Iterator<Item = (ForeignIdx, &'static ForeignName)> {
    NAMES.iter().enumerate().map(|(at, name)| (ForeignIdx(at as u16), name))
}

impl ForeignIdx {
    pub fn get(self) -> &'static ForeignName {
        &NAMES[usize::from(self.0)]
    }
}

impl ForeignName {
    /// The closest first.
    pub fn targets(&self) -> impl Iterator<Item = Target> {
        self.targets.split_whitespace().map(|target| {
            let (krate, path) = target.split_once('/').unwrap_or(("std", target));
            let (owner, name) = path.split_once("::").unwrap_or(("", path));
            Target { krate, owner, name: name.trim_end_matches('!'), is_macro: name.ends_with('!') }
        })
    }
}
