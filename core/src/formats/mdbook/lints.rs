//! The pages on which rustc, rustdoc and Cargo list their lints.

use super::markup::findings::Findings;
use crate::base::text::summary::CODE_MARK;

/// Each level, as it is set and as a sentence starts with it.
const LEVELS: [(&str, &str); 4] =
    [("allow", "Allowed"), ("warn", "Warns"), ("deny", "Denied"), ("forbid", "Forbidden")];

/// Whether each heading of the second level on this page may be a lint's name.
pub(super) fn is_listing(page: &str) -> bool {
    page.ends_with("-by-default.html") || page.rsplit('/').next() == Some("lints.html")
}

/// Whether each row of a table on this page is a group of lints.
pub(super) fn lists_groups(page: &str) -> bool {
    page.ends_with("lints/groups.html")
}

/// The name as it is written in an attribute, if the heading is a lint's.
pub(super) fn name_in(heading: &str) -> Option<String> {
    let name = heading.replace(CODE_MARK, "").replace('-', "_");
    let is_plain = |byte: u8| byte.is_ascii_lowercase() || byte.is_ascii_digit() || byte == b'_';
    (!name.is_empty() && name.bytes().all(is_plain)).then_some(name)
}

/// What the name of the page, or else the start of the lint's section, gives as its level.
pub(super) fn level(page: &str, start: &Findings) -> Option<&'static str> {
    let file = page.rsplit('/').next().unwrap_or(page);
    let is_stated = |level: &str| {
        let forms = [" by default", "s by default", "ed by default", "-by-default"];
        start.paragraphs.iter().any(|text| {
            text.replace(CODE_MARK, "") == format!("Level: {level}")
                || forms.iter().any(|form| text.contains(&format!("{level}{form}")))
        })
    };
    let levels = || LEVELS.iter().map(|&(level, _)| level);
    levels().find(|level| file.starts_with(level)).or_else(|| levels().find(|it| is_stated(it)))
}

pub(super) fn is_renamed(summary: &str) -> bool {
    summary.contains("has been renamed")
}

/// Such as "Warns by default."
pub(super) fn sentence_on(level: &str) -> Option<String> {
    let (_, start) = LEVELS.iter().find(|(word, _)| *word == level)?;
    Some(format!("{start} by default."))
}

/// A summary that starts with the level, unless it states that itself.
pub(super) fn summary(level: Option<&str>, description: &str) -> String {
    let is_needed = !description.contains("by default") && !is_renamed(description);
    match level.and_then(sentence_on).filter(|_| is_needed) {
        Some(sentence) => format!("{sentence} {description}"),
        None => description.to_owned(),
    }
}
