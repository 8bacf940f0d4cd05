//! Colours the languages that Rust docs use beside Rust: TOML, JSON and shell commands.

use super::{Span, Token, after_closing, append};
use crate::document::Style;
use crate::model::Kind;

const KEY: Token = Token::Type;
const COMMAND: Token = Token::Item(Kind::Function);

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum OtherLanguage {
    Toml,
    Json,
    Shell,
    /// Commands after a prompt, among what they print.
    Transcript,
}

impl OtherLanguage {
    /// By the word after a code fence.
    pub fn named(word: &str) -> Option<Self> {
        Some(match word.to_ascii_lowercase().as_str() {
            "toml" | "ini" => Self::Toml,
            "json" | "jsonc" | "json5" | "jsonl" => Self::Json,
            "sh" | "bash" | "shell" | "zsh" | "fish" | "powershell" | "cmd" => Self::Shell,
            "console" | "shell-session" | "sh-session" | "terminal" => Self::Transcript,
            _ => return None,
        })
    }

    pub fn highlight(self, code: &str) -> Vec<Span> {
        // Authors use the names of the last two for each other.
        let has_prompt = code.lines().any(|line| after_prompt(line).is_some());
        let language = if self == Self::Shell && has_prompt { Self::Transcript } else { self };
        let mut lexer = Lexer { rest: code, spans: Vec::new() };
        while !lexer.rest.is_empty() {
            match language {
                Self::Toml | Self::Json => lexer.data_line(language),
                Self::Shell => lexer.command(),
                Self::Transcript => lexer.transcript_line(),
            }
        }
        lexer.spans
    }
}

fn after_prompt(line: &str) -> Option<&str> {
    line.strip_prefix("$ ").or(line.strip_prefix("> "))
}

struct Lexer<'a> {
    rest: &'a str,
    spans: Vec<Span>,
}

impl Lexer<'_> {
    fn take(&mut self, length: usize, token: Option<Token>) {
        let (text, rest) = self.rest.split_at(length);
        append(&mut self.spans, text, Style { token, ..Style::default() }, None);
        self.rest = rest;
    }

    fn length_until(&self, ends: impl Fn(char) -> bool) -> usize {
        self.rest.find(ends).unwrap_or(self.rest.len())
    }

    /// Takes a line end, if there is one. Else gives the next character, if there is one.
    fn next_in_line(&mut self) -> Option<char> {
        let first = self.rest.chars().next()?;
        if first == '\n' {
            self.take(1, None);
            return None;
        }
        Some(first)
    }

    /// Of the string that `quote` opens here. One that is never closed runs to the end.
    fn string_length(&self, quote: char) -> usize {
        let triple = if quote == '"' { "\"\"\"" } else { "'''" };
        let after = match self.rest.strip_prefix(triple) {
            Some(long) => long.split_once(triple).map(|(_, after)| after),
            None if quote == '"' => after_closing(quote, &self.rest[1..], usize::MAX),
            None => self.rest[1..].split_once(quote).map(|(_, after)| after),
        };
        self.rest.len() - after.unwrap_or_default().len()
    }

    fn data_line(&mut self, language: OtherLanguage) {
        let (comment, after_key) = match language {
            OtherLanguage::Toml => ("#", '='),
            _ => ("//", ':'),
        };
        let in_word = |letter: char| letter.is_alphanumeric() || "_-+.".contains(letter);
        if language == OtherLanguage::Toml && self.rest.starts_with('[') {
            self.take(self.length_until(|it| it == '\n' || it == '#'), Some(Token::Keyword));
        }
        while let Some(first) = self.next_in_line() {
            let (length, token) = if self.rest.starts_with(comment) {
                (self.length_until(|it| it == '\n'), Some(Token::Comment))
            } else if first == '"' || first == '\'' {
                (self.string_length(first), Some(Token::String))
            } else if in_word(first) {
                let word = &self.rest[..self.length_until(|it| !in_word(it))];
                let is_value = matches!(word, "true" | "false" | "null")
                    || word
                        .trim_start_matches(['-', '+'])
                        .starts_with(|it: char| it.is_ascii_digit());
                (word.len(), is_value.then_some(Token::Number))
            } else {
                self.take(first.len_utf8(), None);
                continue;
            };
            let is_key = self.rest[length..].trim_start_matches(' ').starts_with(after_key);
            self.take(length, if is_key { Some(KEY) } else { token });
        }
    }

    fn transcript_line(&mut self) {
        match after_prompt(self.rest) {
            Some(command) => {
                self.take(self.rest.len() - command.len(), Some(Token::Comment));
                self.command();
            }
            None => {
                self.take(self.length_until(|it| it == '\n'), None);
                self.next_in_line();
            }
        }
    }

    fn command(&mut self) {
        let ends_word = |letter: char| letter.is_whitespace() || "\"'|&;()".contains(letter);
        let mut wants_program = true;
        while let Some(first) = self.next_in_line() {
            let word = &self.rest[..self.length_until(ends_word)];
            let (length, token) = match first {
                '#' => (self.length_until(|it| it == '\n'), Some(Token::Comment)),
                '"' | '\'' => (self.string_length(first), Some(Token::String)),
                '\\' if self.rest.starts_with("\\\n") => (2, None),
                _ if word.is_empty() => {
                    wants_program |= "|&;(".contains(first);
                    (first.len_utf8(), None)
                }
                '$' => (word.len(), Some(Token::Lifetime)),
                _ if wants_program && word.contains('=') => (word.len(), Some(Token::Lifetime)),
                _ if std::mem::take(&mut wants_program) => (word.len(), Some(COMMAND)),
                '-' => (word.len(), Some(KEY)),
                _ => (word.len(), None),
            };
            self.take(length, token);
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::tests::marked;
    use super::*;
    use crate::document::plain_text;

    #[test]
    fn each_language_has_its_tokens() {
        for (word, code, wanted) in [
            (
                "toml",
                "[a.b] # c\nd-e = 1.5",
                "Keyword«[a.b] »Comment«# c»\nType«d-e» = Number«1.5»",
            ),
            (
                "TOML",
                "a = { b = ['#', true] }",
                "Type«a» = { Type«b» = [String«'#'», Number«true»] }",
            ),
            ("toml", "a = \"\"\"\n[b]\n\"\"\"", "Type«a» = String«\"\"\"\n[b]\n\"\"\"»"),
            (
                "json",
                r#"{"a": "b\"", "c": -1}"#,
                r#"{Type«"a"»: String«"b\""», Type«"c"»: Number«-1»}"#,
            ),
            (
                "sh",
                "A=1 go -v 'x' $B # c",
                "Lifetime«A=1» Item(Function)«go» Type«-v» String«'x'» Lifetime«$B» Comment«# c»",
            ),
            ("bash", "a \\\n b | c", "Item(Function)«a» \\\n b | Item(Function)«c»"),
            ("sh", "$ go\nit's -done", "Comment«$ »Item(Function)«go»\nit's -done"),
            ("console", "it's only output", "it's only output"),
        ] {
            assert_eq!(marked(OtherLanguage::named(word).unwrap().highlight(code)), wanted);
        }
    }

    proptest! {
        #[test]
        fn no_text_is_lost_or_added(code in "[a1é\"'\\\\#/$>=:|\\[\\] \n-]{0,30}") {
            for word in ["toml", "json", "sh", "console"] {
                let spans = OtherLanguage::named(word).unwrap().highlight(&code);
                prop_assert_eq!(&plain_text(&spans), &code);
            }
        }
    }
}
