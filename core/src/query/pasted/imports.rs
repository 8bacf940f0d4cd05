//! `use` lines, `extern crate`, and the names of packages.

use super::{MOST_READINGS, each_of};
use crate::query::tokens::{Tokens, is_name, is_word, leading_path, split_at_each, split_bracket};

/// Braces nested deeper than this are not followed.
const DEEPEST: usize = 8;

/// A crate as its package is spelled: `serde-json`.
pub(super) fn package_name(text: &str) -> Option<Vec<String>> {
    let mut parts = text.split('-').flat_map(|part| part.split("::"));
    (text.contains('-') && parts.all(is_name)).then(|| vec![text.replace('-', "_")])
}

/// `all` still has the punctuation that tells `use serde;` from a phrase.
pub(super) fn import(tokens: Tokens<'_>, all: Tokens<'_>) -> Option<Vec<String>> {
    let tree = match tokens {
        ["extern", "crate", name, ..] if is_word(name) => {
            return Some(vec![format!("crate:{name}")]);
        }
        ["use", tree @ ..] if all.contains(&"::") || all.contains(&";") => tree,
        _ if is_tree_without_keyword(tokens) => tokens,
        _ => return None,
    };
    let mut paths = Vec::new();
    collect_paths(&[], tree, 0, &mut paths);
    let mut queries = each_of("", &paths);
    if let ([module], [.., "*"]) = (&paths[..], tree) {
        queries.push(format!("{module}::"));
    }
    Some(queries)
}

/// One line of a `use` that runs over several: `io::{self, Read}`, `io::*` or `io::Result as R`.
fn is_tree_without_keyword(tokens: Tokens<'_>) -> bool {
    let path = leading_path(tokens);
    match tokens[path.len()..] {
        ["{", ..] | ["*"] | ["*", ","] => path.last() == Some(&"::"),
        ["as", _] | ["as", _, ","] => path.len() > 1,
        _ => false,
    }
}

fn collect_paths<'a>(above: &[&'a str], tree: Tokens<'a>, depth: usize, paths: &mut Vec<String>) {
    let tree = tree.strip_prefix(&["::"]).unwrap_or(tree);
    let stem = leading_path(tree);
    let mut segments = above.to_vec();
    segments.extend(stem.iter().filter(|it| !matches!(**it, "::" | "crate" | "self" | "super")));
    if tree.get(stem.len()) == Some(&"{") && depth < DEEPEST {
        let members = split_at_each(split_bracket(tree, stem.len()).0, ",");
        for member in &members {
            collect_paths(&segments, member, depth + 1, paths);
        }
        if !members.is_empty() {
            return;
        }
    }
    if !segments.is_empty() && paths.len() <= MOST_READINGS {
        paths.push(segments.join("::"));
    }
}
