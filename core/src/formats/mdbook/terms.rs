//! The terms that a heading, or the code in an index, stands for.

use crate::base::text::summary::CODE_MARK;
use crate::model::guide::Claim;

/// "The `name` field" has one word after its code, and "The `links` Manifest Key" two.
const MOST_WORDS_AFTER_SUBJECT: usize = 2;
/// A longer text of a link is a part of its sentence, and no name for its target.
const MOST_WORDS_IN_LINK: usize = 4;

/// `heading` is in the form of [`crate::base::text::summary`].
pub(super) fn of_heading(heading: &str) -> Vec<(String, Claim)> {
    let parts: Vec<&str> = heading.split(CODE_MARK).collect();
    let [before, _, .., after] = parts[..] else {
        let is_one_token = !heading.contains(' ') && !is_capitalised_word(heading);
        return if is_one_token { spellings(heading, Claim::Defined, false) } else { Vec::new() };
    };
    let is_joint = |text: &&str| matches!(text.trim_matches([' ', ',']), "" | "and" | "or" | "/");
    let is_subject = parts[2..parts.len() - 1].iter().step_by(2).all(is_joint)
        && match before {
            "" => after.is_empty() || after.starts_with(':'),
            "The " => after.split_whitespace().count() <= MOST_WORDS_AFTER_SUBJECT,
            _ => before.ends_with(": ") && after.is_empty(),
        };
    let claim = if is_subject { Claim::Defined } else { Claim::Mentioned };
    let is_attribute = after.trim().trim_end_matches('s') == "attribute";
    let codes = parts.iter().skip(1).step_by(2);
    codes.flat_map(|code| spellings(code, claim, is_attribute)).collect()
}

/// What the text of a link says of its target.
pub(super) enum LinkText {
    /// A file or a key, such as `Cargo.toml`. A plain name is mostly an item's.
    Term(String),
    Words(String),
    Other,
}

pub(super) fn of_link(text: &str) -> LinkText {
    let plain = text.replace(CODE_MARK, "");
    match plain.split(' ').count() {
        1 if is_word(&plain) && plain.contains(['.', '-']) => LinkText::Term(plain),
        2..=MOST_WORDS_IN_LINK => LinkText::Words(plain.to_lowercase()),
        _ => LinkText::Other,
    }
}

/// Such a heading is matched by its words alone.
fn is_capitalised_word(text: &str) -> bool {
    text.starts_with(char::is_uppercase) && text.contains(char::is_lowercase)
}

/// The ways in which people type a term.
pub(super) fn spellings(code: &str, claim: Claim, is_attribute: bool) -> Vec<(String, Claim)> {
    let whole = without_placeholders(code.trim());
    let lesser = if claim == Claim::Mentioned { claim } else { Claim::Bare };
    let mut spellings = vec![(whole.clone(), claim)];
    if is_attribute && !whole.starts_with('#') {
        spellings.push((format!("#[{whole}]"), claim));
    }
    if !whole.contains(char::is_alphabetic) || whole.contains(' ') {
        return spellings;
    }
    let bare = match whole.strip_suffix(']') {
        Some(open) => open.trim_start_matches(['#', '!', '[']).trim_end_matches(']'),
        None => whole.strip_prefix("--").unwrap_or(&whole),
    };
    let last = bare.rsplit(['.', ':']).next().unwrap_or(bare);
    if bare != whole && is_word(bare) {
        spellings.push((bare.to_owned(), lesser));
    } else if last != whole && is_word(last) {
        spellings.push((last.to_owned(), lesser));
    }
    spellings
}

fn is_word(text: &str) -> bool {
    text.starts_with(char::is_alphabetic)
        && text.chars().all(|letter| letter.is_alphanumeric() || "-_.()".contains(letter))
}

/// `cargo::rustc-cfg=KEY` is typed without its value, and `[profile.*]` without its wildcard.
fn without_placeholders(code: &str) -> String {
    let is_key =
        |text: &str| text.ends_with(char::is_alphabetic) && !text.contains([' ', '(', '[', '<']);
    let code = code.split_once('=').filter(|(key, _)| is_key(key)).map_or(code, |(key, _)| key);
    let code = code.replace(".*]", "]");
    match code.split_once("_<") {
        // `CARGO_FEATURE_<name>` stands for all that start so.
        Some((start, rest)) if rest.ends_with('>') => format!("{start}_"),
        _ => code,
    }
}

/// Whether code is spelled like a variable of the environment.
pub(super) fn is_variable(code: &str) -> bool {
    let start = code.split('<').next().unwrap_or(code);
    start.len() > 2
        && start.starts_with(|first: char| first.is_ascii_uppercase())
        && start
            .bytes()
            .all(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit() || byte == b'_')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_heading_defines_what_it_is_about_and_mentions_the_rest() {
        for (heading, wanted) in [
            ("The `cold` attribute", "Defined cold, Defined #[cold]"),
            ("The `a` and `b` fields", "Defined a, Defined b"),
            ("`-h`/`--help`: get help", "Defined -h, Defined --help, Bare help"),
            ("The `[profile.*]` sections", "Defined [profile], Bare profile"),
            ("`build.jobs`", "Defined build.jobs, Bare jobs"),
            ("`tool::rerun=PATH`", "Defined tool::rerun, Bare rerun"),
            ("Using `..=` for ranges", "Mentioned ..="),
            ("opt-level", "Defined opt-level"),
            ("Closures", ""),
        ] {
            let terms = of_heading(&heading.replace('`', "\u{1}"));
            let terms: Vec<_> = terms.iter().map(|(it, claim)| format!("{claim:?} {it}")).collect();
            assert_eq!(terms.join(", "), wanted);
        }
    }
}
