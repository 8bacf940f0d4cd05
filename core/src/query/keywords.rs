//! The keywords in front of a query, which say whose docs to search: `python,django:open`.

use super::parser::kind_named;

/// What has a colon after it in Ferrodex's own syntax, besides the kinds.
const FILTERS: [&str; 3] = ["in", "name", "no"];

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Keywords {
    /// Those that some loaded docs have.
    pub known: Vec<String>,
    /// A list of which no docs have any.
    pub unknown: Vec<String>,
}

/// The text has spaces in place of the keywords, so that positions in it are positions in the query.
///
/// One word that no docs have is no keyword, since `strct:Vec` has a mistyped kind and `T:Clone` a
/// bound. A comma makes a list, which editors send whatever is loaded.
pub(super) fn extract(typed: &str, is_known: &dyn Fn(&str) -> bool) -> Option<(String, Keywords)> {
    let (head, rest) = typed.split_once(':')?;
    let list = head.trim_start();
    let is_plain = |letter: char| letter.is_alphanumeric() || ",_-+#.".contains(letter);
    if rest.starts_with([':', '/']) || !list.chars().all(is_plain) {
        return None;
    }
    // In `u8,struct:Vec -> bool`, the colon is that of a kind.
    let last = list.rsplit(',').next()?;
    if FILTERS.contains(&last) || kind_named(last).is_some() {
        return None;
    }
    let words = list.split(',').filter(|word| !word.is_empty()).map(str::to_owned);
    let (known, unknown): (Vec<_>, Vec<_>) = words.partition(|word| is_known(word));
    let keywords = if !known.is_empty() {
        Keywords { known, unknown: Vec::new() }
    } else {
        // `K,V:Hash` and `a,b: u8` are pasted Rust.
        let is_list = list.contains(',') && list.starts_with(char::is_lowercase);
        if !is_list || rest.starts_with(' ') {
            return None;
        }
        Keywords { known, unknown }
    };
    Some((" ".repeat(head.len() + 1) + rest, keywords))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_can_mean_nothing_else_is_taken_for_keywords() {
        let is_known = |word: &str| ["python", "c++", "fn"].contains(&&*word.to_lowercase());
        let read = |typed| {
            let (text, keywords) = extract(typed, &is_known)?;
            assert_eq!(text.len(), typed.len());
            Some(format!("{:?} {:?} {}", keywords.known, keywords.unknown, text.trim()))
        };
        for (typed, wanted) in [
            ("Python:open", r#"["Python"] [] open"#),
            (" cargo,c++: std::vector", r#"["c++"] [] std::vector"#),
            ("python:", r#"["python"] [] "#),
            ("go,ruby:fn:open", r#"[] ["go", "ruby"] fn:open"#),
            ("go,:open", r#"[] ["go"] open"#),
        ] {
            assert_eq!(read(typed).as_deref(), Some(wanted));
        }
        let others = [
            "python::open",
            "fn:push",
            "go:open",
            "python,struct:Vec -> u8",
            "in:python open",
            "K,V:Hash",
            "a,b: u8",
            "see python:open",
            "python://host",
        ];
        for typed in others {
            assert_eq!(read(typed), None, "{typed}");
        }
    }
}
