//! The first paragraph of an item's Markdown, as the one line that a result shows.

use pulldown_cmark::{BrokenLink, CowStr, Event, Parser, Tag, TagEnd};

use crate::text::clean;
use crate::text::markdown::{OPTIONS, without_kind_prefix};
use crate::text::summary::{CODE_MARK, truncate};

/// In characters. Longer than rustdoc's 60, since words in a summary are searched.
const LENGTH: usize = 160;
/// The bytes of Markdown that are looked at.
const WINDOW: usize = 2048;

/// `is_link` tells whether `[text]` is a link, which depends on more than the first paragraph.
pub(super) fn summary(markdown: &str, is_link: &dyn Fn(&str) -> bool) -> String {
    let window = markdown[..markdown.floor_char_boundary(WINDOW)].trim_start_matches('\n');
    // The parser reads all blocks before it gives the first, so it gets as few as will do.
    let first_block = window.split_once("\n\n").map_or(window, |(first, _)| first);
    let mut summary = first_paragraph(first_block, is_link);
    if summary.is_empty() && first_block.len() < window.len() {
        summary = first_paragraph(window, is_link);
    }
    shorten(summary)
}

fn first_paragraph(markdown: &str, is_link: &dyn Fn(&str) -> bool) -> String {
    let resolve = |link: BrokenLink| {
        is_link(&link.reference).then_some((CowStr::Borrowed(""), CowStr::Borrowed("")))
    };
    let (mut summary, mut starts_link) = (String::new(), false);
    for event in Parser::new_with_broken_link_callback(markdown, OPTIONS, Some(resolve)) {
        let shown =
            |text| clean::one_line(if starts_link { without_kind_prefix(text) } else { text });
        match &event {
            Event::Text(words) => summary.push_str(&shown(words)),
            Event::Code(code) => summary
                .extend([CODE_MARK].into_iter().chain(shown(code).chars()).chain([CODE_MARK])),
            Event::SoftBreak | Event::HardBreak | Event::End(TagEnd::Item | TagEnd::TableCell) => {
                summary.push(' ')
            }
            Event::Start(Tag::CodeBlock(_))
            | Event::End(TagEnd::Paragraph | TagEnd::Heading(_)) => break,
            _ => {}
        }
        starts_link =
            matches!(&event, Event::Start(Tag::Link { dest_url, .. }) if dest_url.is_empty());
    }
    summary.trim().to_owned()
}

/// Cuts between words where it can.
fn shorten(mut summary: String) -> String {
    let Some((limit, _)) = summary.char_indices().nth(LENGTH) else { return summary };
    let end = summary[..limit].rfind(' ').filter(|&space| space > LENGTH / 2).unwrap_or(limit);
    truncate(&mut summary, end);
    summary + " …"
}
