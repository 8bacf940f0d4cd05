//! Finds things in a page by their bytes, since a page can be megabytes and a bundle gigabytes.

use memchr::memmem::{self, Finder};

/// Declares searchers for fixed texts, each prepared once.
macro_rules! finders {
    ($($name:ident = $text:expr;)*) => {
        $(static $name: std::sync::LazyLock<memchr::memmem::Finder<'static>> =
            std::sync::LazyLock::new(|| memchr::memmem::Finder::new($text));)*
    };
}
pub(super) use finders;

/// The text before and after the first match.
pub(super) fn split<'a>(text: &'a str, at: &Finder<'_>) -> Option<(&'a str, &'a str)> {
    at.find(text.as_bytes()).map(|start| (&text[..start], &text[start + at.needle().len()..]))
}

/// The text before the first `end`, or all of it.
pub(super) fn up_to<'a>(text: &'a str, end: &str) -> &'a str {
    let found = memchr::memchr_iter(end.as_bytes()[0], text.as_bytes())
        .find(|&at| text[at..].starts_with(end));
    &text[..found.unwrap_or(text.len())]
}

/// No tag of rustdoc's is longer. Looking no further keeps a search linear.
const LONGEST_TAG: usize = 4096;

/// Where each tag starts whose id is `id`, or `id` with the `-2` that rustdoc adds to a repeat.
pub(super) fn find_id<'a>(html: &'a [u8], id: &str) -> impl Iterator<Item = usize> + 'a {
    let needle = format!(" id=\"{id}");
    let length = needle.len();
    memmem::find_iter(html, &needle).into_owned().filter_map(move |at| {
        let rest = &html[at + length..];
        let rest = match rest.strip_prefix(b"-") {
            Some(number) => &number[number.iter().take_while(|it| it.is_ascii_digit()).count()..],
            None => rest,
        };
        rest.starts_with(b"\"").then(|| tag_start(html, at))?
    })
}

/// The start of the tag that `at` lies in; `None` in text, as of an example that shows HTML.
pub(super) fn tag_start(html: &[u8], at: usize) -> Option<usize> {
    let from = at.saturating_sub(LONGEST_TAG);
    let bracket = from + memchr::memrchr2(b'<', b'>', &html[from..at])?;
    (html[bracket] == b'<').then_some(bracket)
}
