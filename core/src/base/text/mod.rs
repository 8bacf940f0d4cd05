//! Small operations on text that several layers must agree on.

pub(crate) mod clean;
pub(crate) mod distance;
pub(crate) mod glossary;
pub(crate) mod guide_keys;
pub(crate) mod impl_header;
pub(crate) mod prose;
pub(crate) mod summary;
pub(crate) mod synonyms;
pub(crate) mod words;

use xxhash_rust::xxh3::xxh3_64_with_seed;

/// The form in which names are compared: lower case, without underscores.
pub(crate) fn fold(name: &str) -> String {
    let mut folded = name.to_lowercase();
    folded.retain(|letter| letter != '_');
    folded
}

pub(crate) fn equal_ignoring_case(one: &str, other: &str) -> bool {
    one.eq_ignore_ascii_case(other)
        || (!one.is_ascii() && one.to_lowercase() == other.to_lowercase())
}

/// A hash that is the same in every process, as it is stored in the cache and compared across
/// bundles.
pub(crate) fn stable_hash(seed: u64, text: &str) -> u64 {
    xxh3_64_with_seed(text.as_bytes(), seed)
}

/// The names, keywords and numbers in some code.
pub(crate) fn identifiers(code: &str) -> impl Iterator<Item = &str> {
    code.split(|letter| !unicode_ident::is_xid_continue(letter)).filter(|word| !word.is_empty())
}

/// The crate that a path starts with.
pub(crate) fn first_segment(path: &str) -> &str {
    path.split(':').next().unwrap_or(path)
}

pub(crate) fn last_segment(path: &str) -> &str {
    path.rsplit(':').next().unwrap_or(path)
}

/// `path::name`, or the name alone where there is no path.
pub(crate) fn join_path(path: &str, name: &str) -> String {
    if path.is_empty() { name.to_owned() } else { [path, "::", name].concat() }
}

/// The alias under which a derive is found by one of its helper attributes.
pub(crate) fn helper_alias(attribute: &str) -> String {
    ["#[", attribute, "]"].concat()
}
