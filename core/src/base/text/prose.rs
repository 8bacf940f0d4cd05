//! The terms of running text: what the text index stores of a word, and where a query's terms and
//! phrases stand in a line.

use std::ops::Range;

use super::fold;
use super::words::{stem, words};
use crate::base::limits;

/// Where the words of a text lie. An identifier such as `read_to_string` is one.
pub(crate) fn identifier_spans(text: &str) -> impl Iterator<Item = Range<usize>> {
    let is_inside = |letter: char| letter.is_alphanumeric() || letter == '_';
    let mut at = 0;
    std::iter::from_fn(move || {
        let start = at + text[at..].find(is_inside)?;
        at = text[start..].find(|letter| !is_inside(letter)).map_or(text.len(), |end| start + end);
        Some(start..at)
    })
}

pub(crate) fn identifiers(text: &str) -> impl Iterator<Item = &str> {
    identifier_spans(text).map(|span| &text[span])
}

/// An identifier counts as its parts and as a whole.
#[derive(Default)]
pub(crate) struct Terms {
    /// The stems of its words, but for those that say nothing.
    pub parts: Vec<String>,
    /// The stem of its words run together, if it has several.
    pub whole: Option<String>,
}

impl Terms {
    pub fn of(identifier: &str) -> Self {
        if identifier.len() > limits::WORD_LENGTH {
            return Self::default();
        }
        Self {
            parts: words(identifier)
                .filter(|word| !is_stop_word(word))
                .map(|word| stem(regular(word)))
                .collect(),
            whole: words(identifier).nth(1).map(|_| stem(&fold(identifier))),
        }
    }
}

/// The plain form of a word that the stemmer would not lead back to that.
fn regular(word: &str) -> &str {
    const IRREGULAR: [(&str, &str); 16] = [
        ("began", "begin"),
        ("broken", "break"),
        ("built", "build"),
        ("caught", "catch"),
        ("children", "child"),
        ("chosen", "choose"),
        ("frozen", "freeze"),
        ("held", "hold"),
        ("hidden", "hide"),
        ("indices", "index"),
        ("kept", "keep"),
        ("sent", "send"),
        ("shown", "show"),
        ("taken", "take"),
        ("woken", "wake"),
        ("written", "write"),
    ];
    IRREGULAR.iter().find(|(form, _)| form.eq_ignore_ascii_case(word)).map_or(word, |it| it.1)
}

/// Whether a term is that of a verb with which people ask for anything: "get", "check if".
pub(crate) fn is_asking_verb(term: &str) -> bool {
    matches!(term, "check" | "determin" | "get" | "know" | "need" | "rust" | "tell" | "use")
}

/// Whether a word is part of any sentence or question, whatever that is about.
#[rustfmt::skip]
pub(crate) fn is_stop_word(word: &str) -> bool {
    let mut buffer = [0; "something".len()];
    let Some(lower) = buffer.get_mut(..word.len()) else { return false };
    lower.copy_from_slice(word.as_bytes());
    lower.make_ascii_lowercase();
    matches!(
        &*lower,
        b"a" | b"am" | b"an" | b"and" | b"are" | b"as" | b"at" | b"be" | b"been" | b"being" |
        b"but" | b"by" | b"can" | b"could" | b"did" | b"do" | b"does" | b"for" | b"from" | b"had"
        | b"has" | b"have" | b"how" | b"i" | b"if" | b"in" | b"into" | b"is" | b"it" | b"its" |
        b"may" | b"me" | b"my" | b"of" | b"on" | b"or" | b"our" | b"s" | b"shall" | b"should" |
        b"so" | b"something" | b"t" | b"than" | b"that" | b"the" | b"their" | b"them" | b"there" |
        b"these" | b"they" | b"this" | b"those" | b"to" | b"want" | b"was" | b"way" | b"we" |
        b"were" | b"what" | b"when" | b"where" | b"whether" | b"which" | b"who" | b"why" | b"will"
        | b"with" | b"would" | b"you" | b"your"
    )
}

/// Words that must follow one another. Letter case and what stands between them do not count.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Phrase(Vec<String>);

impl Phrase {
    /// `None` if the text has no word.
    pub fn of(text: &str) -> Option<Self> {
        let words: Vec<String> = identifiers(text).map(str::to_owned).collect();
        (!words.is_empty()).then_some(Self(words))
    }

    pub fn words(&self) -> &[String] {
        &self.0
    }

    /// Where it first stands within one line of the text.
    pub fn find_in(&self, text: &str) -> Option<Range<usize>> {
        identifier_spans(text).find_map(|first| self.starting_at(first, text))
    }

    fn starting_at(&self, first: Range<usize>, text: &str) -> Option<Range<usize>> {
        if !super::equal_ignoring_case(&text[first.clone()], &self.0[0]) {
            return None;
        }
        let rest = &text[first.end..];
        let mut following = identifier_spans(rest);
        let mut end = 0;
        for wanted in &self.0[1..] {
            let word = following.next()?;
            let is_on_line = !rest[end..word.start].contains('\n');
            if !is_on_line || !super::equal_ignoring_case(&rest[word.clone()], wanted) {
                return None;
            }
            end = word.end;
        }
        Some(first.start..first.end + end)
    }
}

/// What a search of the text looked for.
#[derive(Debug, Default)]
pub(crate) struct Sought {
    pub terms: Vec<String>,
    pub phrases: Vec<Phrase>,
}

impl Sought {
    /// Where it stands in a line, in order. Where a phrase does, single words are not marked.
    pub fn marks_in(&self, line: &str) -> Vec<Range<usize>> {
        let mut marks: Vec<_> = self.phrases.iter().filter_map(|it| it.find_in(line)).collect();
        if marks.is_empty() {
            return identifier_spans(line).filter(|span| self.has(&line[span.clone()])).collect();
        }
        marks.sort_by_key(|mark| mark.start);
        marks.dedup_by(|later, earlier| later.start < earlier.end);
        marks
    }

    fn has(&self, identifier: &str) -> bool {
        // Stemming is slow, and leaves all but the last two letters of a stem as the word has them.
        let starts_alike = |word: &str| {
            self.terms.iter().any(|term| {
                let pairs = term.bytes().zip(word.bytes());
                pairs
                    .take(term.len().saturating_sub(2).max(3))
                    .all(|(own, typed)| !own.is_ascii() || own == typed.to_ascii_lowercase())
            })
        };
        if !words(identifier).map(regular).any(starts_alike) {
            return false;
        }
        let Terms { parts, whole } = Terms::of(identifier);
        parts.iter().chain(&whole).any(|term| self.terms.contains(term))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_identifier_counts_as_its_parts_and_as_a_whole() {
        let Terms { parts, whole } = Terms::of("read_to_Strings");
        assert_eq!(
            (parts, whole),
            (vec!["read".into(), "string".into()], Some("readtostr".into()))
        );
        assert!(Terms::of("The").parts.is_empty() && Terms::of("whether").parts.is_empty());
        let words: Vec<&str> = identifiers("the file’s size—in UTF-8 (größe)").collect();
        assert_eq!(words, ["the", "file", "s", "size", "in", "UTF", "8", "größe"]);
    }

    #[test]
    fn a_phrase_is_its_very_words_on_one_line() {
        let phrase = Phrase::of("is not, Fed").unwrap();
        assert_eq!(phrase.find_in("It is is NOT `fed`."), Some(6..17));
        for text in ["is not feeding", "this not fed", "is not\nfed", "is not yet fed", "is not"] {
            assert_eq!(phrase.find_in(text), None, "{text}");
        }
    }
}
