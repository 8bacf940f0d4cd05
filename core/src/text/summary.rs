//! A summary is one line of plain text in which [`CODE_MARK`] stands on both sides of code.

use std::borrow::Cow;

use super::clean::one_line;

pub(crate) const CODE_MARK: char = '\u{1}';

/// A summary from the HTML fragment that an index holds.
///
/// Rustdoc writes only `code`, `em` and `strong` tags and five entities there, so a tokenizer would
/// cost time for nothing.
pub(crate) fn from_html(html: &str) -> Cow<'_, str> {
    const ENTITIES: [(&str, char); 5] =
        [("&lt;", '<'), ("&gt;", '>'), ("&amp;", '&'), ("&quot;", '"'), ("&#39;", '\'')];
    let html = html.trim();
    if memchr::memchr2(b'<', b'&', html.as_bytes()).is_none() {
        return one_line(html);
    }
    let html = one_line(html);
    let mut summary = String::with_capacity(html.len());
    let (mut rest, mut in_code) = (&*html, false);
    // Looking for the end of every `<` that has none would take quadratic time.
    let after_tags = html.len() - html.rfind('>').unwrap_or(0);
    while let Some(at) = memchr::memchr2(b'<', b'&', rest.as_bytes()) {
        summary.push_str(&rest[..at]);
        rest = &rest[at..];
        if let Some((entity, character)) =
            ENTITIES.iter().find(|(entity, _)| rest.starts_with(entity))
        {
            summary.push(*character);
            rest = &rest[entity.len()..];
        } else if let Some((tag, after)) = rest
            .strip_prefix('<')
            .filter(|_| rest.len() > after_tags)
            .and_then(|tag| tag.split_once('>'))
        {
            if tag == if in_code { "/code" } else { "code" } {
                summary.push(CODE_MARK);
                in_code = !in_code;
            }
            rest = after;
        } else {
            summary.push_str(&rest[..1]);
            rest = &rest[1..];
        }
    }
    summary.push_str(rest);
    summary.extend(in_code.then_some(CODE_MARK));
    summary.into()
}

pub(crate) fn to_html(summary: &str) -> String {
    let escaped = summary.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    let tags = ["", "<code>"].into_iter().chain(["</code>", "<code>"].into_iter().cycle());
    tags.zip(escaped.split(CODE_MARK)).flat_map(|(tag, text)| [tag, text]).collect()
}

/// Cuts a summary to `length` bytes, and closes any code span that this leaves open.
pub(crate) fn truncate(summary: &mut String, length: usize) {
    summary.truncate(length);
    if summary.matches(CODE_MARK).count() % 2 == 1 {
        summary.push(CODE_MARK);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tags_go_and_stray_brackets_stay() {
        assert_eq!(from_html("<em>a</em> &lt; <code>b</code> < c"), "a < \u{1}b\u{1} < c");
        assert_eq!(from_html("a << b & c"), "a << b & c");
        assert_eq!(from_html("a <>"), "a ");
        assert_eq!(to_html(&from_html("<code>&amp;T")), "<code>&amp;T</code>");
    }
}
