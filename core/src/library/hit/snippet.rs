//! The passage of an item's docs in which a query's words were found.

use std::ops::Range;
use std::sync::Arc;

use super::Hit;
use crate::base::text::prose::Sought;
use crate::library::matched::Part;

/// Bytes of a paragraph that a snippet has at most.
const LONGEST: usize = 240;
/// A row shows about so many of them.
const IN_SIGHT: usize = 90;
/// And so many may come before the first word that matched.
const LEAD: usize = 36;
const CUT: &str = "…";

/// What matched of an item's docs, as plain text: see [`Hit::snippet`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Snippet {
    text: String,
    marks: Vec<Range<usize>>,
    paragraph: String,
    words: Vec<String>,
    heading: Option<String>,
}

impl Hit {
    /// The passage that matched, where the query's words were not all in the name or the summary.
    /// If it stands under a heading, [`Hit::url`] leads there.
    pub fn snippet(&self) -> Option<Snippet> {
        let Part::Line(at) = self.matched.part else { return None };
        let (index, sought) = (self.bundle.text()?, self.sought_in_text.as_ref()?);
        let heading = index.heading_over(at).map(|(heading, _)| index.line(heading).to_owned());
        Some(Snippet { heading, ..Snippet::of(index.line(at), sought) })
    }

    pub(crate) fn found_in_text_by(self, sought: Option<&Arc<Sought>>) -> Self {
        Self { sought_in_text: sought.cloned(), ..self }
    }
}

impl Snippet {
    fn of(paragraph: &str, sought: &Sought) -> Self {
        let marks = sought.marks_in(paragraph);
        let mut words: Vec<String> = marks.iter().map(|it| paragraph[it.clone()].into()).collect();
        words.sort_unstable();
        words.dedup();
        let shown = excerpt(paragraph, &marks);
        let before = if shown.start > 0 { CUT } else { "" };
        let after = if shown.end < paragraph.len() { CUT } else { "" };
        let moved = |at: usize| at.min(shown.end) - shown.start + before.len();
        let within = marks.iter().filter(|mark| shown.contains(&mark.start));
        Self {
            text: [before, &paragraph[shown.clone()], after].concat(),
            marks: within.map(|mark| moved(mark.start)..moved(mark.end)).collect(),
            paragraph: paragraph.to_owned(),
            words,
            heading: None,
        }
    }

    /// One line that starts near the words, with `…` where the paragraph was cut.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The bytes of [`Snippet::text`] that matched, in order.
    pub fn marks(&self) -> &[Range<usize>] {
        &self.marks
    }

    /// The whole paragraph, heading or line of code that it is from.
    pub fn paragraph(&self) -> &str {
        &self.paragraph
    }

    /// The words and phrases that matched, as [`Snippet::paragraph`] writes them.
    pub fn words(&self) -> &[String] {
        &self.words
    }

    /// The heading that it is or stands under, if any.
    pub fn heading(&self) -> Option<&str> {
        self.heading.as_deref()
    }
}

/// The part of a paragraph whose start has the most of different marks.
fn excerpt(paragraph: &str, marks: &[Range<usize>]) -> Range<usize> {
    let variety = |&first: &usize| {
        let near = marks[first..].iter().take_while(|it| it.start < marks[first].start + IN_SIGHT);
        let mut starts: Vec<_> = near.map(|mark| &paragraph[mark.clone()]).collect();
        starts.sort_unstable();
        starts.dedup();
        starts.len()
    };
    let first = (0..marks.len()).rev().max_by_key(variety).map_or(0, |at| marks[at].start);
    let mut start = 0;
    if first > LEAD {
        let from = paragraph.ceil_char_boundary(first - LEAD);
        let lead = &paragraph[from..first];
        let sentence = lead.rfind(". ").map(|stop| stop + 1);
        start = sentence.or(lead.find(' ')).map_or(first, |space| from + space + 1);
    }
    let mut end = paragraph.floor_char_boundary(start + LONGEST);
    if end < paragraph.len() {
        end = paragraph[first..end].rfind(' ').map_or(end, |space| first + space);
    }
    start..end
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_paragraph_is_cut_around_most_of_the_words() {
        let filler = "Nothing happens here. ".repeat(20);
        let paragraph =
            format!("An otter. {filler}Then the ötter and otters dive for fish. {filler}");
        let sought = Sought { terms: vec!["otter".into(), "fish".into()], phrases: Vec::new() };
        let snippet = Snippet::of(&paragraph, &sought);
        let text = snippet.text();
        assert!(text.starts_with("…Then the ötter") && text.ends_with('…'), "{text}");
        let marked: Vec<&str> = snippet.marks().iter().map(|mark| &text[mark.clone()]).collect();
        assert_eq!(marked, ["otters", "fish"]);
        assert_eq!(snippet.words(), ["fish", "otter", "otters"]);
    }
}
