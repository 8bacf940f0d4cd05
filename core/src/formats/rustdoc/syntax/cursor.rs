//! A place in the text of a declaration, whose only white space is single spaces.

use crate::formats::fault::{Decoded, Fault};

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    text: &'a str,
    /// Never at a space.
    at: usize,
}

pub(super) fn unreadable() -> Fault {
    Fault::damaged("a declaration cannot be read")
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut cursor = Self { text, at: 0 };
        cursor.advance(0);
        cursor
    }

    pub fn position(&self) -> usize {
        self.at
    }

    pub fn since(&self, start: usize) -> &'a str {
        self.text[start..self.at].trim_end()
    }

    pub fn peek(&self) -> Option<u8> {
        self.rest().first().copied()
    }

    #[inline]
    pub fn sees(&self, symbol: &str) -> bool {
        self.rest().starts_with(symbol.as_bytes())
    }

    #[inline]
    pub fn eat(&mut self, symbol: &str) -> bool {
        let is_there = self.sees(symbol);
        if is_there {
            self.advance(symbol.len());
        }
        is_there
    }

    pub fn expect(&mut self, symbol: &str) -> Decoded<()> {
        if self.eat(symbol) { Ok(()) } else { Err(unreadable()) }
    }

    /// The colon before a bound or a type, and not half of a `::`.
    pub fn eat_colon(&mut self) -> bool {
        !self.sees("::") && self.eat(":")
    }

    /// Empty if something else comes next.
    pub fn peek_word(&self) -> &'a str {
        let length = self.rest().iter().take_while(|&&byte| is_word_byte(byte)).count();
        &self.text[self.at..self.at + length]
    }

    pub fn word(&mut self) -> &'a str {
        let word = self.peek_word();
        self.advance(word.len());
        word
    }

    #[inline]
    pub fn eat_word(&mut self, word: &str) -> bool {
        let goes_on = self.rest().get(word.len()).is_some_and(|&byte| is_word_byte(byte));
        !goes_on && self.eat(word)
    }

    pub fn eat_lifetime(&mut self) -> bool {
        let is_there = self.eat("'");
        if is_there {
            self.word();
        }
        is_there
    }

    /// Passes over any `<…>`.
    pub fn skip_angles(&mut self) {
        if self.eat("<") {
            self.skip_until(b">");
            self.eat(">");
        }
    }

    /// Passes over attributes and modifiers, and then the keyword.
    pub fn skip_past_keyword(&mut self, keyword: &str) -> Decoded<()> {
        while !self.eat_word(keyword) {
            if self.peek().is_none() {
                return Err(unreadable());
            } else if self.eat("[") || self.eat("(") {
                self.skip_until(b"");
            } else if self.word().is_empty() {
                self.advance(1);
            }
        }
        Ok(())
    }

    /// Goes to the first of `stops` outside any brackets, or to a bracket that closes an outer one.
    pub fn skip_until(&mut self, stops: &[u8]) {
        let (mut brackets, mut angles) = (0_usize, 0_usize);
        while let Some(byte) = self.peek() {
            if self.eat("->") {
                continue;
            }
            if brackets == 0 && angles == 0 && stops.contains(&byte) {
                return;
            }
            match byte {
                b'(' | b'[' | b'{' => brackets += 1,
                b')' | b']' | b'}' if brackets == 0 => return,
                b')' | b']' | b'}' => brackets -= 1,
                // Within brackets they may be comparisons.
                b'<' if brackets == 0 => angles += 1,
                b'>' if brackets == 0 => angles = angles.saturating_sub(1),
                _ => {}
            }
            self.advance(1);
        }
    }

    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    fn advance(&mut self, bytes: usize) {
        self.at += bytes;
        while self.peek() == Some(b' ') {
            self.at += 1;
        }
    }
}

/// All bytes of a character that is not ASCII count, so a word never ends within one.
fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'#' | 0x80..)
}
