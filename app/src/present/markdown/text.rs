//! Spans and blocks. Whatever the docs say stays text: none of it becomes markup.

use ferrodex_core::preview::{Block, Content, Span, plain_text};

/// Within a list item with a marker of any usual width, and too little to start a code block.
const LIST_INDENT: usize = 4;

/// `above` is the level of the heading that the blocks stand under.
pub fn blocks(blocks: &[Block], above: u8) -> String {
    let mut out = String::new();
    for (at, block) in blocks.iter().enumerate() {
        if at > 0 {
            let continues_list = block.marker.is_some() && blocks[at - 1].depth > 0;
            out.push_str(if continues_list { "\n" } else { "\n\n" });
        }
        let indent = usize::from(block.depth) * LIST_INDENT;
        let mut marker = block.marker.as_deref().map(|marker| match marker.ends_with('.') {
            true => format!("{marker} "),
            false => "- ".to_owned(),
        });
        let quote = if block.aside.is_some() { "> " } else { "" };
        let lines = content(&block.content, above);
        let placed = lines.split('\n').map(|line| {
            let start = format!("{:>indent$}", marker.take().unwrap_or_default());
            format!("{quote}{start}{line}").trim_end().to_owned()
        });
        out.push_str(&Vec::from_iter(placed).join("\n"));
    }
    out
}

fn content(content: &Content, above: u8) -> String {
    match content {
        Content::Paragraph(text) => spans(text),
        Content::Heading { level, text, .. } => {
            format!("{} {}", "#".repeat(level.saturating_add(above).min(6).into()), line(text))
        }
        Content::Code { text, remark, is_rust, .. } => {
            let remark = remark.map(|remark| format!("// {remark}\n")).unwrap_or_default();
            fenced(if *is_rust { "rust" } else { "" }, &(remark + &plain_text(text)))
        }
        Content::Table { rows, .. } => table(rows),
        Content::Image(image) => {
            format!("({})", escaped(image.description()).trim()).replace("()", "(image)")
        }
        _ => "---".to_owned(),
    }
}

fn table(rows: &[Vec<Vec<Span>>]) -> String {
    let cell = |cell: &Vec<Span>| line(cell).replace('|', r"\|");
    let mut lines: Vec<String> = rows
        .iter()
        .map(|row| format!("| {} |", Vec::from_iter(row.iter().map(cell)).join(" | ")))
        .collect();
    if let Some(first) = rows.first() {
        lines.insert(1, "|-".repeat(first.len()) + "|");
    }
    lines.join("\n")
}

/// Spans on one line.
pub fn line(text: &[Span]) -> String {
    spans(text).replace('\n', " ")
}

/// Links to other items are left out: their names are enough to look them up.
pub(super) fn spans(text: &[Span]) -> String {
    let mut out = String::new();
    let same_link = |one: &Span, other: &Span| web_address(one) == web_address(other);
    for linked in text.chunk_by(same_link) {
        let runs = linked.chunk_by(|one, other| marks_of(one) == marks_of(other));
        let inner: String = runs.map(styled).collect();
        match web_address(&linked[0]) {
            Some(url) if url != plain_text(linked) => {
                let url = url.replace('(', "%28").replace(')', "%29").replace(' ', "%20");
                // A `!` before the bracket would make it a picture.
                if out.ends_with('!') {
                    out.insert(out.len() - 1, '\\');
                }
                out.push_str(&format!("[{inner}]({url})"));
            }
            _ => out.push_str(&inner),
        }
    }
    Vec::from_iter(out.split('\n').map(without_block_start)).join("\n")
}

fn web_address(span: &Span) -> Option<&str> {
    let link = span.link.as_ref().filter(|link| link.page().is_none())?;
    link.url().starts_with("http").then_some(link.url())
}

fn marks_of(span: &Span) -> [bool; 6] {
    let style = span.style;
    [style.code, style.bold, style.italic, style.struck, style.raised, style.lowered]
}

fn styled(run: &[Span]) -> String {
    let (style, text) = (run[0].style, plain_text(run));
    let core = text.trim();
    if core.is_empty() {
        return text;
    }
    let mut marked = if style.code { code_span(core) } else { escaped(core) };
    for (applies, mark) in [(style.italic, "*"), (style.bold, "**"), (style.struck, "~~")] {
        if applies {
            marked = format!("{mark}{marked}{mark}");
        }
    }
    // Without these, 2³² would read as 232.
    let shift = [(style.raised, "^"), (style.lowered, r"\_")].into_iter().find(|it| it.0);
    let (before, after) = (text.len() - text.trim_start().len(), text.trim_end().len());
    [&text[..before], shift.map_or("", |it| it.1), &marked, &text[after..]].concat()
}

/// Escapes only what could be read as markup, since assistants read the result as it is.
pub fn escaped(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for (at, letter) in text.char_indices() {
        let after = &text[at + letter.len_utf8()..];
        let is_before_word = after.starts_with(char::is_alphanumeric);
        let is_markup = match letter {
            '\\' | '`' | '*' | '[' | '~' => true,
            '_' => !(is_before_word && text[..at].ends_with(char::is_alphanumeric)),
            '<' | '&' => !after.starts_with(' '),
            ']' => !after.starts_with([' ', '.', ',']),
            _ => false,
        };
        if is_markup {
            out.push('\\');
        }
        out.push(letter);
    }
    out
}

/// Keeps a line of text from starting a heading, a quotation or a list.
fn without_block_start(line: &str) -> String {
    let line = line.trim_start();
    let after_digits = line.trim_start_matches(|letter: char| letter.is_ascii_digit());
    let digits = &line[..line.len() - after_digits.len()];
    let is_start = match digits.is_empty() {
        true => line.starts_with(['#', '>', '-', '+', '=']),
        false => after_digits.starts_with(". ") || after_digits.starts_with(") "),
    };
    if is_start { format!("{digits}\\{after_digits}") } else { line.to_owned() }
}

pub fn code_span(code: &str) -> String {
    let ticks = "`".repeat(longest_run_of_ticks(code) + 1);
    let pad = if code.contains('`') { " " } else { "" };
    format!("{ticks}{pad}{}{pad}{ticks}", code.replace('\n', " "))
}

pub(super) fn fenced(language: &str, code: &str) -> String {
    let fence = "`".repeat(longest_run_of_ticks(code).max(2) + 1);
    format!("{fence}{}\n{code}\n{fence}", language.replace('`', ""))
}

/// The backticks of a line that opens or closes a code block, with what precedes them.
pub fn fence_of(line: &str) -> Option<&str> {
    let from_ticks = line.trim_start_matches(|it: char| it.is_ascii_digit() || "> -.".contains(it));
    let after = from_ticks.trim_start_matches('`');
    let is_fence = from_ticks.len() - after.len() >= 3 && !after.contains('`');
    is_fence.then(|| &line[..line.len() - after.len()])
}

fn longest_run_of_ticks(code: &str) -> usize {
    code.split(|letter| letter != '`').map(str::len).max().unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_does_not_become_markup() {
        assert_eq!(escaped("a < b & snake_case [x](y)"), r"a < b & snake_case \[x\](y)");
        assert_eq!(escaped("<b>*_x_*</b> &lt;"), r"\<b>\*\_x\_\*\</b> \&lt;");
        assert_eq!(without_block_start("# no heading"), r"\# no heading");
        assert_eq!(without_block_start("1. no list"), r"1\. no list");
        assert_eq!(without_block_start("1.5 times"), "1.5 times");
    }

    #[test]
    fn code_cannot_close_what_holds_it() {
        assert_eq!(code_span("a`b"), "`` a`b ``");
        assert_eq!(fenced("", "```\nx"), "````\n```\nx\n````");
        assert_eq!(fence_of("> ````rust"), Some("> ````"));
        assert_eq!(fence_of("``` a``b ``` is code"), None);
    }
}
