//! The compiler's messages, as the books quote them in outputs and in the comments of examples.

use crate::base::limits;
use crate::base::text::guide_keys::{telling_words, without_particulars};
use crate::model::guide::Wording;

pub(super) struct Message<'a> {
    /// The error's code, where the line has it.
    pub code: Option<&'a str>,
    /// Without its particulars.
    pub text: String,
    pub wording: Wording,
}

pub(super) fn is_error_code(text: &str) -> bool {
    text.len() == 5 && text.starts_with('E') && text.bytes().skip(1).all(|it| it.is_ascii_digit())
}

/// The messages in one example or output.
pub(super) fn read(block: &str) -> Vec<Message<'_>> {
    let mut messages = Vec::new();
    let mut lines = block.lines().filter(|line| line.len() <= limits::MESSAGE_LENGTH).peekable();
    while let Some(line) = lines.next() {
        let (wording, quoted) = match line.split_once("//") {
            Some((_, comment)) if after_severity(line).is_none() => (Wording::Comment, comment),
            _ => (Wording::Output, line),
        };
        let Some((code, start)) = after_severity(quoted.trim_start()) else { continue };
        let mut text = start.to_owned();
        while wording == Wording::Comment
            && text.len() <= limits::MESSAGE_LENGTH
            && let Some(more) = lines.peek().and_then(|line| continuation(line))
        {
            text.extend([" ", more]);
            lines.next();
        }
        let text = without_particulars(&text);
        // A comment of a word or two is a remark, and no quotation.
        let fewest = if wording == Wording::Comment { 3 } else { 2 };
        if telling_words(&text).count() >= fewest {
            messages.push(Message { code, text, wording });
        }
    }
    messages
}

/// The code and the message of a line such as `error[E0308]: mismatched types`.
fn after_severity(line: &str) -> Option<(Option<&str>, &str)> {
    let severities = ["error", "Error", "ERROR", "warning"];
    let rest = severities.iter().find_map(|word| line.strip_prefix(word))?;
    match rest.strip_prefix('[').and_then(|rest| rest.split_once("]:")) {
        Some((code, message)) => Some((Some(code).filter(|code| is_error_code(code)), message)),
        None => Some((None, rest.strip_prefix([':', ',', '!'])?)),
    }
}

/// A long comment goes on in the next line, indented to stand under its start.
fn continuation(line: &str) -> Option<&str> {
    line.trim_start().strip_prefix("//  ").map(str::trim)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn outputs_and_comments_are_told_apart() {
        let block = "error[E0001]: the `a` spills 3 cups\n --> a.rs\nwarning: lid left off\n\
            pour(a); // error: cannot pour `a`\n         //        while it is frozen\n\
            stir(); // error!\nsip(); // error: too hot\n";
        let told = |it: Message| {
            let words: Vec<&str> = it.text.split_whitespace().collect();
            format!("{:?} {:?} {}", it.wording, it.code, words.join(" "))
        };
        assert_eq!(
            read(block).into_iter().map(told).collect::<Vec<_>>(),
            [
                "Output Some(\"E0001\") the spills cups",
                "Output None lid left off",
                "Comment None cannot pour while it is frozen"
            ]
        );
    }
}
