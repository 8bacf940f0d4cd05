//! Rust text as a flat run of tokens, in which a bracketed group is one token that holds its text.
//! What is not looked into costs no memory, and no input can make this recurse.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Token<'a> {
    /// A name, a keyword or a number.
    Word(&'a str),
    /// A string, as it is written between its quotes.
    Text(&'a str),
    /// The opening bracket, and what stands between it and its partner.
    Group(u8, &'a str),
    Sign(u8),
}

pub(super) fn tokens(code: &str) -> Vec<Token<'_>> {
    let mut lexer = Lexer { code, at: 0 };
    let mut tokens = Vec::new();
    while let Some(token) = lexer.next() {
        tokens.push(match token {
            Token::Sign(open @ (b'(' | b'[' | b'{')) => Token::Group(open, lexer.rest_of_group()),
            other => other,
        });
    }
    tokens
}

struct Lexer<'a> {
    code: &'a str,
    at: usize,
}

impl<'a> Lexer<'a> {
    /// Each bracket is a sign of its own here.
    fn next(&mut self) -> Option<Token<'a>> {
        loop {
            let rest = &self.code[self.at..];
            match rest.as_bytes() {
                [] => return None,
                [b'/', b'/', ..] => self.at += rest.find('\n').unwrap_or(rest.len()),
                [b'/', b'*', ..] => self.at += comment_length(rest.as_bytes()),
                [b'"', ..] => return Some(self.string()),
                [b'\'', ..] => self.at += character_or_lifetime_length(rest),
                [byte, ..] if is_in_word(*byte) => return Some(self.word_or_raw_string()),
                [byte, ..] => {
                    self.at += 1;
                    if !byte.is_ascii_whitespace() {
                        return Some(Token::Sign(*byte));
                    }
                }
            }
        }
    }

    fn rest_of_group(&mut self) -> &'a str {
        let (start, mut depth) = (self.at, 1_usize);
        while let Some(token) = self.next() {
            match token {
                Token::Sign(b'(' | b'[' | b'{') => depth += 1,
                Token::Sign(b')' | b']' | b'}') if depth == 1 => {
                    return &self.code[start..self.at - 1];
                }
                Token::Sign(b')' | b']' | b'}') => depth -= 1,
                _ => {}
            }
        }
        &self.code[start..]
    }

    fn string(&mut self) -> Token<'a> {
        let (bytes, start) = (self.code.as_bytes(), self.at + 1);
        let mut end = start;
        while end < bytes.len() && bytes[end] != b'"' {
            end += if bytes[end] == b'\\' { 2 } else { 1 };
        }
        self.at = bytes.len().min(end + 1);
        Token::Text(&self.code[start..end.min(bytes.len())])
    }

    fn word_or_raw_string(&mut self) -> Token<'a> {
        let word = self.word();
        if !matches!(word, "r" | "br" | "cr") {
            return Token::Word(word);
        }
        let rest = &self.code[self.at..];
        let hashes = rest.len() - rest.trim_start_matches('#').len();
        let Some(text) = rest[hashes..].strip_prefix('"') else {
            // As in `r#type`.
            self.at += hashes;
            return Token::Word(if hashes == 0 { word } else { self.word() });
        };
        let closing = format!("\"{}", &rest[..hashes]);
        let length = text.find(&closing).unwrap_or(text.len());
        self.at = self.code.len().min(self.at + 2 * closing.len() + length);
        Token::Text(&text[..length])
    }

    fn word(&mut self) -> &'a str {
        let rest = &self.code[self.at..];
        let length = word_length(rest);
        self.at += length;
        &rest[..length]
    }
}

/// All that is not ASCII counts, so that a token never ends within a character.
fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}

fn word_length(text: &str) -> usize {
    text.bytes().take_while(|byte| is_in_word(*byte)).count()
}

fn comment_length(bytes: &[u8]) -> usize {
    let (mut at, mut depth) = (2, 1_usize);
    while at < bytes.len() && depth > 0 {
        match &bytes[at..] {
            [b'/', b'*', ..] => (at, depth) = (at + 2, depth + 1),
            [b'*', b'/', ..] => (at, depth) = (at + 2, depth - 1),
            _ => at += 1,
        }
    }
    at
}

fn character_or_lifetime_length(text: &str) -> usize {
    let mut letters = text.char_indices().skip(1);
    match (letters.next(), letters.next()) {
        (Some((_, '\\')), Some(_)) => {
            letters.find(|(_, letter)| *letter == '\'').map_or(text.len(), |(end, _)| end + 1)
        }
        (Some(_), Some((end, '\''))) => end + 1,
        _ => 1 + word_length(&text[1..]),
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::Token::*;
    use super::*;
    use crate::testing::seeded;

    #[test]
    fn brackets_in_comments_strings_and_characters_close_nothing() {
        let inner = r###" "}\"" /* } /* } */ } */ '}' '\'' r#"}"}"# &'a () // }
        "###;
        let code = format!("r#fn {{{inner}}} = \"ö\"");
        assert_eq!(tokens(&code), [Word("fn"), Group(b'{', inner), Sign(b'='), Text("ö")]);
    }

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn no_token_is_longer_than_the_text(code in r##"[rbö#"'\\/*{}( \n]{0,24}"##) {
            for token in tokens(&code) {
                if let Word(text) | Text(text) | Group(_, text) = token {
                    prop_assert!(code.contains(text));
                }
            }
        }
    }
}
