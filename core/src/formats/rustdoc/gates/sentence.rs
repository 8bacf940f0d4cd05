//! Reads the features out of a badge's words, which have their code between backticks:
//! "Available on (crate features `a` or `b`) and Unix only."

use crate::base::limits;
use crate::model::gate::Choices;

/// From the one that binds least. Each comes with whether both sides must hold.
const CONJUNCTIONS: [(&str, bool); 4] =
    [(", and ", true), (", or ", false), (" or ", false), (" and ", true)];
const ONE: &str = "crate feature ";
const SEVERAL: &str = "crate features ";

/// What a platform or the absence of a feature can satisfy needs no feature.
pub(in crate::formats::rustdoc) fn choices(sentence: &str) -> Choices<'_> {
    if sentence.len() > limits::BADGE_LENGTH {
        return Vec::new();
    }
    let condition = ["Available on ", "Available with ", "This is supported on "]
        .iter()
        .find_map(|start| sentence.trim().strip_prefix(start));
    let condition = condition.unwrap_or_default().trim_end_matches('.');
    read(condition.strip_suffix(" only").unwrap_or(condition), false)
}

/// In a list of features, only the first is called one.
fn read(text: &str, is_among_features: bool) -> Choices<'_> {
    for (conjunction, needs_all) in CONJUNCTIONS {
        let parts = split_outside_parentheses(text, conjunction);
        if parts.len() > 1 {
            let is_list = !conjunction.starts_with(',') && parts[0].starts_with(SEVERAL);
            let each = parts.into_iter().map(|part| read(part, is_list));
            return if needs_all { each.flatten().collect() } else { any_of(each) };
        }
    }
    if let Some(inner) = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) {
        return read(inner, false);
    }
    let code = text.strip_prefix(ONE).or(text.strip_prefix(SEVERAL));
    let name = code.or(is_among_features.then_some(text)).and_then(feature_name);
    name.map(|name| vec![vec![name]]).unwrap_or_default()
}

fn feature_name(code: &str) -> Option<&str> {
    let name = code.strip_prefix('`')?.strip_suffix('`')?;
    let is_allowed = |letter| unicode_ident::is_xid_continue(letter) || "-+.".contains(letter);
    (!name.is_empty() && name.chars().all(is_allowed)).then_some(name)
}

/// `(a and b) or c` is `(a or c) and (b or c)`.
fn any_of<'a>(alternatives: impl Iterator<Item = Choices<'a>>) -> Choices<'a> {
    let mut product: Choices = vec![Vec::new()];
    for alternative in alternatives {
        let mut next = Vec::new();
        for known in &product {
            for choice in &alternative {
                let further = choice.iter().filter(|feature| !known.contains(feature));
                next.push(known.iter().chain(further).copied().collect());
            }
        }
        next.truncate(limits::FEATURE_CHOICES);
        product = next;
    }
    product
}

fn split_outside_parentheses<'a>(text: &'a str, conjunction: &str) -> Vec<&'a str> {
    let (mut parts, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, letter) in text.char_indices() {
        depth += i32::from(letter == '(') - i32::from(letter == ')');
        if depth == 0 && at >= start && text[at..].starts_with(conjunction) {
            parts.push(&text[start..at]);
            start = at + conjunction.len();
        }
    }
    parts.push(&text[start..]);
    parts
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::gate;

    #[test]
    fn each_wording_gives_its_features() {
        for (condition, wanted) in [
            ("crate feature `test-util` only", "test-util"),
            ("crate features `a` and `b` only", "a b"),
            ("crate features `a` or `b` or `c` only", "a|b|c"),
            ("(crate features `a` or `b`) and crate feature `c` only", "a|b c"),
            ("crate features `a` and `b`, or crate feature `c` only", "a|c b|c"),
            ("crate features `a` and `b`, or Windows only", ""),
            ("Unix and crate feature `a` and non-crate feature `b` only", "a"),
            ("`tokio_unstable` and crate feature `rt` only", "rt"),
            ("crate feature `rt` and `tokio_unstable` only", "rt"),
            ("crate feature `a` or crate feature `b`, and crate feature `c` only", "a|b c"),
            ("neither crate feature `a` nor crate feature `b`", ""),
            ("not (crate features `a` and `b`)", ""),
            ("target feature `avx2` only", ""),
            ("crate feature `a b` only", ""),
            (&"(".repeat(400), ""),
        ] {
            let sentence = format!("Available on {condition}.");
            assert_eq!(gate::write(&choices(&sentence)), wanted, "{sentence}");
        }
    }
}
