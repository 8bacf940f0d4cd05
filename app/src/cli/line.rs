//! A styled line for a terminal, which can be padded, cut and wrapped.
//!
//! All text that reaches the terminal passes through [`Line::push`], which defuses control
//! characters, so neither docs nor file names can send escapes.

use std::fmt;

use anstyle::{AnsiColor, Style};
use ferrodex_core::Category;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::present::category::style_of;

pub const PLAIN: Style = Style::new();
pub const BOLD: Style = Style::new().bold();
pub const DIM: Style = Style::new().dimmed();
pub const CODE: Style = AnsiColor::Cyan.on_default();
pub const WARNING: Style = AnsiColor::Yellow.on_default();
pub const ERROR: Style = AnsiColor::Red.on_default().bold();

pub fn category_style(category: Category) -> Style {
    style_of(category).terminal.on_default()
}

/// Whether a character could act on a terminal, or reorder the text around it.
pub fn is_active(letter: char) -> bool {
    letter.is_control() || matches!(letter, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

#[derive(Clone, Debug, Default)]
pub struct Line {
    runs: Vec<(Style, String)>,
}

impl Line {
    pub fn new(style: Style, text: &str) -> Self {
        Self::default().with(style, text)
    }

    pub fn with(mut self, style: Style, text: &str) -> Self {
        self.push(style, text);
        self
    }

    pub fn push(&mut self, style: Style, text: &str) {
        if text.is_empty() {
            return;
        }
        let printable = text.chars().map(|letter| match letter {
            '\t' | '\n' | '\r' => ' ',
            _ if is_active(letter) => char::REPLACEMENT_CHARACTER,
            _ => letter,
        });
        match self.runs.last_mut() {
            Some((last, run)) if *last == style => run.extend(printable),
            _ => self.runs.push((style, printable.collect())),
        }
    }

    pub fn then(mut self, other: &Line) -> Self {
        for (style, text) in &other.runs {
            self.push(*style, text);
        }
        self
    }

    pub fn width(&self) -> usize {
        self.runs.iter().map(|(_, text)| text.width()).sum()
    }

    pub fn padded(self, width: usize) -> Self {
        let missing = width.saturating_sub(self.width());
        self.with(PLAIN, &" ".repeat(missing))
    }

    /// Ends the line with an ellipsis if it is wider than `width`.
    pub fn cut(self, width: Option<usize>) -> Self {
        let Some(width) = width.filter(|&width| self.width() > width) else { return self };
        let mut cut = Line::default();
        // One column is kept for the ellipsis.
        let mut used = 1;
        for (style, letter) in self.letters() {
            used += letter.width().unwrap_or(0);
            if used > width {
                break;
            }
            cut.push(style, letter.encode_utf8(&mut [0; 4]));
        }
        cut.with(DIM, "…")
    }

    /// Breaks at spaces. A word wider than `width` gets a line of its own.
    pub fn wrap(&self, width: usize) -> Vec<Line> {
        let letters: Vec<_> = self.letters().collect();
        let mut lines = Vec::new();
        let mut line = Line::default();
        let mut used = 0;
        let mut space = PLAIN;
        for piece in letters.split_inclusive(|&(_, letter)| letter == ' ') {
            let (word, space_after) = match piece {
                [word @ .., (style, ' ')] => (word, *style),
                word => (word, PLAIN),
            };
            let word_width: usize = word.iter().filter_map(|(_, letter)| letter.width()).sum();
            if used > 0 && used + 1 + word_width > width {
                lines.push(std::mem::take(&mut line));
                used = 0;
            } else if used > 0 {
                line.push(space, " ");
                used += 1;
            }
            for (style, letter) in word {
                line.push(*style, letter.encode_utf8(&mut [0; 4]));
            }
            used += word_width;
            space = space_after;
        }
        lines.push(line);
        lines
    }

    fn letters(&self) -> impl Iterator<Item = (Style, char)> + '_ {
        self.runs.iter().flat_map(|(style, text)| text.chars().map(move |letter| (*style, letter)))
    }
}

impl fmt::Display for Line {
    /// Writes the line with its escapes and without trailing spaces.
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(last) = self.runs.iter().rposition(|(_, text)| !text.trim_end().is_empty()) else {
            return Ok(());
        };
        for (at, (style, text)) in self.runs[..=last].iter().enumerate() {
            write!(out, "{style}{}{style:#}", if at == last { text.trim_end() } else { text })?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn control_characters_never_reach_the_terminal() {
        let line = Line::new(PLAIN, "a\x1b]0;title\x07b\u{9b}2J\rc");
        assert_eq!(line.to_string(), "a\u{fffd}]0;title\u{fffd}b\u{fffd}2J c");
    }

    #[test]
    fn cutting_counts_columns_not_characters() {
        let line = Line::new(PLAIN, "日本語の説明");
        assert_eq!(line.clone().cut(Some(6)).width(), 5);
        assert_eq!(line.cut(Some(12)).to_string(), "日本語の説明");
    }

    #[test]
    fn wrapping_fills_lines_and_keeps_long_words_whole() {
        let lines = Line::new(PLAIN, "one two three extraordinarily so").wrap(9);
        let lines: Vec<_> = lines.iter().map(Line::to_string).collect();
        assert_eq!(lines, ["one two", "three", "extraordinarily", "so"]);
    }
}
