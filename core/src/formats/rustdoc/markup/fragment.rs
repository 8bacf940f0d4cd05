//! The few tags and entities in which rustdoc writes a summary.

use std::borrow::Cow;

use crate::base::text::clean::one_line;
use crate::base::text::summary::CODE_MARK;

/// Bytes of HTML that a superscript or a footnote's mark may have.
const LONGEST_SCRIPT: usize = 512;
pub(super) const ENTITIES: [(&str, char); 6] = [
    ("&nbsp;", ' '),
    ("&lt;", '<'),
    ("&gt;", '>'),
    ("&amp;", '&'),
    ("&quot;", '"'),
    ("&#39;", '\''),
];

/// As [`from_html`], with nothing marked as code.
pub(super) fn plain_text(html: &str) -> String {
    from_html(html).replace(CODE_MARK, "")
}

/// A summary from the HTML fragment that an index holds, or from a paragraph of a page.
///
/// Few tags and entities matter there, so a tokenizer would cost time for nothing.
pub(crate) fn from_html(html: &str) -> Cow<'_, str> {
    let html = html.trim();
    if memchr::memchr2(b'<', b'&', html.as_bytes()).is_none() {
        return one_line(html);
    }
    let html = one_line(html);
    let mut summary = String::with_capacity(html.len());
    let mut rest = &*html;
    let mut in_code = false;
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
            } else if matches!(tag, "br" | "br/" | "br /") {
                summary.push(' ');
            }
            rest = write_script(tag, after, &mut summary).unwrap_or(after);
        } else {
            summary.push_str(&rest[..1]);
            rest = &rest[1..];
        }
    }
    summary.push_str(rest);
    if in_code {
        summary.push(CODE_MARK);
    }
    summary.into()
}

/// Writes a superscript as `^16` and a subscript as `_2`, and leaves out a footnote's mark. Gives
/// the HTML after it, or `None` if `tag` opens none of these.
fn write_script<'a>(tag: &str, after: &'a str, summary: &mut String) -> Option<&'a str> {
    let (sign, end) = match tag.split(' ').next()? {
        "sup" => ('^', "</sup>"),
        "sub" => ('_', "</sub>"),
        _ => return None,
    };
    let length = after[..after.floor_char_boundary(LONGEST_SCRIPT)].find(end)?;
    let rest = &after[length + end.len()..];
    if tag.contains("\"fnref") {
        return Some(rest);
    }
    let text = plain_text(&after[..length]);
    let is_ordinal = summary.ends_with(char::is_alphanumeric)
        && matches!(text.as_str(), "st" | "nd" | "rd" | "th");
    let is_in_word = |letter: char| letter.is_alphanumeric() || letter == '_';
    let is_one_word = text.trim_start_matches(['-', '−']).chars().all(is_in_word);
    let is_number = text.ends_with(char::is_numeric);
    let runs_on = rest.starts_with(|next: char| is_in_word(next) && next.is_numeric() == is_number);
    // Signs such as ® need no mark, nor does small print that is raised from nothing.
    let has_base = summary.ends_with(|letter: char| !letter.is_whitespace());
    if is_ordinal || !has_base || !text.contains(char::is_alphanumeric) {
        summary.push_str(&text);
    } else if is_one_word && !runs_on {
        summary.push(sign);
        summary.push_str(&text);
    } else {
        summary.push(sign);
        summary.extend(["(", &text, ")"]);
    }
    Some(rest)
}

pub(crate) fn to_html(summary: &str) -> String {
    let escaped = summary.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    let tags = ["", "<code>"].into_iter().chain(["</code>", "<code>"].into_iter().cycle());
    tags.zip(escaped.split(CODE_MARK)).flat_map(|(tag, text)| [tag, text]).collect()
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

    #[test]
    fn raised_and_lowered_text_keeps_its_meaning() {
        for (html, wanted) in [
            ("(−2<sup>31</sup>)", "(−2^31)"),
            ("10<sup>−<i>x</i></sup> or 2<sup>n + 1</sup>", "10^−x or 2^(n + 1)"),
            ("log<sub>10</sub> of H<sub>2</sub>O", "log_10 of H_2O"),
            ("the 1<sup>st</sup> Brand<sup>®</sup>", "the 1st Brand®"),
            ("soup<sup id=\"fnref1\"><a href=\"#fn1\">1</a></sup>.", "soup."),
            ("2<sup>open", "2open"),
        ] {
            assert_eq!(from_html(html), wanted);
        }
    }
}
