//! The names that a highlighted code example uses.

use super::tally::{Mention, Names};
use crate::formats::rustdoc::markup::example::Example;
use crate::model::StrId;

/// Adds what an example on the page of `page` mentions.
pub(super) fn mentions_in(
    example: Example,
    page: StrId,
    names: &Names<'_>,
    mentions: &mut Vec<Mention>,
) {
    // A method is taken for that of the page's own type, or else of a type that the example names.
    let mut owners = vec![page];
    let mut calls = Vec::new();
    let mut previous = "";
    for (before, word, after) in example.identifiers() {
        if before.ends_with("::") {
            mentions.extend(names.qualified(previous, word));
        } else if before.ends_with('.') && after.starts_with(['(', ':']) {
            calls.extend(names.find(word));
        }
        if (word.starts_with(char::is_uppercase) || after.starts_with('!') || is_numeric_type(word))
            && let Some(name) = names.find(word)
        {
            owners.push(name);
            mentions.push(Mention::Bare(name));
        }
        // A macro such as `vec!` makes a value of the type that it is named after.
        if after.starts_with('!')
            && let Some(made) = names.find(&capitalised(word))
        {
            owners.push(made);
            mentions.push(Mention::Bare(made));
        }
        previous = word;
    }
    if let Some(text) = names.find("str")
        && example.has_string_literal()
    {
        owners.push(text);
        mentions.push(Mention::Bare(text));
    }
    mentions.extend(calls.into_iter().map(|method| {
        let owner = owners.iter().take(32).find(|&&owner| names.holds(owner, method));
        owner.map_or(Mention::Call(method), |&owner| Mention::Qualified(owner, method))
    }));
}

fn is_numeric_type(word: &str) -> bool {
    word.strip_prefix(['i', 'u', 'f'])
        .is_some_and(|width| matches!(width, "8" | "16" | "32" | "64" | "128" | "size"))
}

fn capitalised(ascii: &str) -> String {
    let mut word = ascii.to_owned();
    word[..1].make_ascii_uppercase();
    word
}
