//! What a page under `src/` shows: the text of one source file.
//!
//! Older releases put the line numbers in a `pre` of their own. Newer ones start each line with a
//! link that holds its number.

use super::fragment::ENTITIES;
use super::search::{finders, split};

finders! {
    CODE_START = "<pre class=\"rust";
    CODE_END = "</pre>";
}

/// The file's text; `None` if the page holds none, or is cut short.
pub(crate) fn text(page: &str) -> Option<String> {
    let (_, from_tag) = split(page, &CODE_START)?;
    let (mut rest, _) = split(from_tag.split_once('>')?.1, &CODE_END)?;
    let mut text = String::with_capacity(rest.len() / 2);
    // The number of open elements within and including one that is not part of the file.
    let mut hidden = 0_usize;
    while !rest.is_empty() {
        let (written, from_tag) = rest.split_once('<').unwrap_or((rest, ">"));
        if hidden == 0 {
            push_unescaped(written, &mut text);
        }
        let (tag, after) = from_tag.split_once('>')?;
        if tag.starts_with('/') {
            hidden = hidden.saturating_sub(1);
        } else if is_addition(tag) || (hidden > 0 && !tag.starts_with("input")) {
            hidden += 1;
        }
        rest = after;
    }
    Some(text)
}

/// Whether a tag opens a line's number, or the code that a macro's call expands to.
fn is_addition(tag: &str) -> bool {
    tag.contains(" data-nosnippet")
        || matches!(tag, "span class=expanded" | "span class=\"expanded\"")
}

fn push_unescaped(mut written: &str, text: &mut String) {
    while let Some(at) = written.find('&') {
        text.push_str(&written[..at]);
        written = &written[at..];
        let known = ENTITIES.into_iter().find(|(entity, _)| written.starts_with(entity));
        let (entity, character) = known.unwrap_or(("&", '&'));
        text.push(character);
        written = &written[entity.len()..];
    }
    text.push_str(written);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_and_expansions_are_left_out_in_each_layout() {
        for page in [
            "<pre class=\"line-numbers\"><span id=\"1\">1</span>\n<span id=\"2\">2</span>\n</pre>\
             <pre class=\"rust\"><code><span class=\"op\">&amp;</span>a!()\n&quot;&lt;\
             &amp;lt;&quot;\n</code></pre>",
            "<pre class=\"rust\"><code><a href=\"#1\" id=\"1\" data-nosnippet>1</a>&amp;<a \
             href=\"macro.a.html\">a!</a>()\n<a href=\"#2\" id=\"2\" data-nosnippet>2</a>\
             \"&lt;&amp;lt;\"\n</code></pre>",
            "<pre class=\"rust\"><code><a href=#1 id=1 data-nosnippet>1</a>&amp;<span \
             class=expansion><input id=expand-1 type=checkbox><span class=expanded><span \
             class=\"kw\">b</span>\nc</span><span class=original>a!()</span></span>\n<a href=#2 \
             id=2 data-nosnippet>2</a>\"&lt;&amp;lt;\"\n</code></pre>",
        ] {
            assert_eq!(text(page).as_deref(), Some("&a!()\n\"<&lt;\"\n"), "{page}");
        }
    }

    #[test]
    fn a_page_that_is_cut_short_has_no_text() {
        assert_eq!(text("<pre class=\"rust\"><code>fn a"), None);
        assert_eq!(text("<pre class=\"rust\"><code>fn <span</pre>"), None);
    }
}
