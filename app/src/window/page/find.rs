//! Finding text in a page. It is looked for in the rows' texts, whether they are folded, out of
//! sight or in view, and those are gathered on a thread.

use std::ops::Range;

use super::content::{Content, Part, Row};
use super::rows::{self, Folds, Hidden};
use crate::platform::task::{Task, Waker};

/// What is highlighted. Letter case and the shape of quotes do not matter.
#[derive(Clone, Default, PartialEq)]
pub struct Needle {
    terms: Vec<String>,
    wants_whole_words: bool,
}

impl Needle {
    pub fn typed(text: &str) -> Self {
        let terms = Some(folded(text)).filter(|term| !term.trim().is_empty());
        Self { terms: Vec::from_iter(terms), wants_whole_words: false }
    }

    pub fn words<'a>(words: impl IntoIterator<Item = &'a str>) -> Self {
        let terms = words.into_iter().filter(|word| !word.is_empty()).map(folded);
        Self { terms: terms.collect(), wants_whole_words: true }
    }

    pub fn is_empty(&self) -> bool {
        self.terms.is_empty()
    }

    /// The characters of each match.
    pub fn places_in(&self, text: &str) -> Vec<Range<usize>> {
        let mut places = Vec::new();
        if self.is_empty() {
            return places;
        }
        let text = folded(text);
        for term in &self.terms {
            let (mut bytes, mut letters) = (0, 0);
            for at in self.starts(term, &text) {
                letters += text[bytes..at].chars().count();
                bytes = at;
                places.push(letters..letters + term.chars().count());
            }
        }
        places
    }

    /// How many of its terms `text` has.
    pub fn terms_in(&self, text: &str) -> usize {
        let text = folded(text);
        self.terms.iter().filter(|term| self.starts(term, &text).next().is_some()).count()
    }

    fn starts<'a>(&'a self, term: &'a str, text: &'a str) -> impl Iterator<Item = usize> + 'a {
        text.match_indices(term).map(|(at, _)| at).filter(move |&at| {
            let is_within_word = text[..at].ends_with(char::is_alphanumeric)
                || text[at + term.len()..].starts_with(char::is_alphanumeric);
            !(self.wants_whole_words && is_within_word)
        })
    }
}

/// Each character stays one, so that places in the result are places in `text`.
fn folded(text: &str) -> String {
    let fold = |letter: char| match letter {
        '‘' | '’' => '\'',
        '“' | '”' => '"',
        '\n' | '\u{a0}' => ' ',
        _ => letter.to_lowercase().next().unwrap_or(letter),
    };
    text.chars().map(fold).collect()
}

/// One match: its row, and how many precede it there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Match {
    pub row: Row,
    pub nth: usize,
}

/// The folded texts of all rows. A line end parts those of one row, and no needle has one.
type Texts = Vec<(Row, String)>;

pub struct Finder {
    gathering: Option<Task<Texts>>,
    texts: Texts,
    needle: Needle,
    matches: Vec<Match>,
    current: Option<usize>,
    /// Steps that were asked for while the texts were being gathered.
    steps: isize,
    is_stale: bool,
}

impl Finder {
    pub fn new(content: &Content, hidden: Hidden, waker: &Waker) -> Self {
        let content = content.clone();
        let gather = move || {
            let rows = rows::of(&content, &Folds::all_open(), hidden, None).rows.into_iter();
            let text_of =
                |row| content.piece(row).texts().iter().map(|it| folded(it) + "\n").collect();
            rows.filter(|row| row.part != Part::StandIn).map(|row| (row, text_of(row))).collect()
        };
        Self {
            gathering: Some(Task::spawn(waker, "reading the page's text", gather)),
            texts: Vec::new(),
            needle: Needle::default(),
            matches: Vec::new(),
            current: None,
            steps: 0,
            is_stale: false,
        }
    }

    pub fn is_busy(&self) -> bool {
        self.gathering.is_some()
    }

    pub fn needle(&self) -> &Needle {
        &self.needle
    }

    pub fn current(&self) -> Option<Match> {
        self.matches.get(self.current?).copied()
    }

    pub fn step(&mut self, steps: isize) {
        self.steps += steps;
    }

    /// Such as `3 of 17`.
    pub fn count(&self) -> String {
        match self.current {
            _ if self.needle.is_empty() || self.is_busy() => String::new(),
            Some(current) => format!("{} of {}", current + 1, self.matches.len()),
            None => "No matches".to_owned(),
        }
    }

    /// Catches up with what is typed and asked for. A new search starts at the row `from`.
    /// Returns whether there is another match to show, or none any more.
    pub fn update(&mut self, typed: &str, from: Option<Row>) -> Result<bool, String> {
        let needle = Needle::typed(typed);
        self.is_stale |= needle != self.needle;
        self.needle = needle;
        if let Some(gathered) = self.gathering.as_mut().and_then(Task::take) {
            self.gathering = None;
            self.texts = gathered?;
        }
        if self.is_busy() || !self.is_stale && self.steps == 0 {
            return Ok(false);
        }
        if std::mem::take(&mut self.is_stale) {
            self.search(self.current().map(|current| current.row).or(from));
        }
        let steps = std::mem::take(&mut self.steps);
        if let Some(current) = &mut self.current {
            let count = self.matches.len().cast_signed();
            *current = (current.cast_signed() + steps).rem_euclid(count).cast_unsigned();
        }
        Ok(true)
    }

    fn search(&mut self, from: Option<Row>) {
        self.matches.clear();
        for term in &self.needle.terms {
            for &(row, ref text) in &self.texts {
                let found = self.needle.starts(term, text).enumerate();
                self.matches.extend(found.map(|(nth, _)| Match { row, nth }));
            }
        }
        let next = self.matches.partition_point(|found| Some(found.row) < from);
        self.current = next.checked_rem(self.matches.len());
    }
}
