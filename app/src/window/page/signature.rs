//! Signatures and impl headers as a list shows them: on as few lines as they can be read on.

use std::ops::Range;

use ferrodex_core::preview::{Member, Span};

/// One line, and a second for the conditions.
pub fn compact(code: &[Span]) -> Vec<Span> {
    let letters: Vec<char> = code.iter().flat_map(|span| span.text.chars()).collect();
    let mut spans = Vec::new();
    let mut at = 0;
    for span in code {
        let mut text = String::new();
        for letter in span.text.chars() {
            text += &compacted(letter, &letters[..at], &letters[at + 1..]);
            at += 1;
        }
        if !text.is_empty() {
            let mut span = span.clone();
            span.text = text;
            spans.push(span);
        }
    }
    spans
}

/// What stands for `letter`.
fn compacted(letter: char, before: &[char], after: &[char]) -> String {
    const DEEPEST_INDENT: usize = 64;
    let is_other = |letter: &&char| **letter != ' ';
    let previous = before.iter().rev().take(DEEPEST_INDENT).find(is_other);
    let next_line = |rest: &[char]| -> String {
        rest.iter().take(DEEPEST_INDENT).skip_while(|it| **it == ' ').take(6).collect()
    };
    match (letter, after) {
        (' ', _) if previous == Some(&'\n') => String::new(),
        (' ', ['\n', ..]) | (',', []) => String::new(),
        (',', ['\n', rest @ ..]) if next_line(rest).starts_with([')', '>', ';']) => String::new(),
        ('\n', _) => match next_line(after) {
            next if next.trim_end() == "where" => "\n    ".to_owned(),
            next if next.starts_with([')', '>', ';']) => String::new(),
            _ if matches!(previous, Some('(' | '<')) => String::new(),
            _ => " ".to_owned(),
        },
        _ => letter.to_string(),
    }
}

/// Its name is bold and no link, as that leads to the member's own page. All members are `pub`.
pub fn of_member(member: &Member) -> Vec<Span> {
    let mut spans = compact(member.signature());
    if spans.len() > 2 && spans[0].text == "pub" && spans[1].text.starts_with(' ') {
        spans.remove(0);
        spans[0].text.remove(0);
        spans.retain(|span| !span.text.is_empty());
    }
    // A field's name has no colour, and so shares a span with what follows it.
    if spans.first().is_some_and(|first| first.text.starts_with(&format!("{}:", member.name()))) {
        let mut rest = spans[0].clone();
        rest.text = spans[0].text.split_off(member.name().len());
        spans.insert(1, rest);
    }
    if let Some(name) = spans.iter_mut().find(|span| is_name(span, member)) {
        name.link = None;
        name.style.bold = true;
    }
    spans
}

pub fn is_name(span: &Span, member: &Member) -> bool {
    span.text == member.name() || member.name().rsplit("::").next() == Some(&span.text)
}

/// The characters of the first `words` in `text` that stand by themselves.
pub fn place_of(words: &str, text: &str) -> Option<Range<usize>> {
    let in_word = |letter: char| letter.is_alphanumeric() || letter == '_';
    let (at, _) = text.match_indices(words).find(|&(at, _)| {
        !text[..at].ends_with(in_word) && !text[at + words.len()..].starts_with(in_word)
    })?;
    let start = text[..at].chars().count();
    Some(start..start + words.chars().count())
}

/// The characters of the `self` parameter, with its type.
pub fn place_of_receiver(text: &str) -> Option<Range<usize>> {
    let letters: Vec<char> = text.chars().collect();
    let name = place_of("self", text)?;
    let start = letters[..name.start].iter().rposition(|&letter| letter == '(')? + 1;
    let length = letters[start..].iter().position(|letter| ",)".contains(*letter))?;
    Some(start..start + length)
}
