//! Finds the Rust counterparts of a name from another language, by the glossary.
//!
//! `os.path.join`, `indexOf` and `python zip` can only be meant as foreign, so their counterparts
//! lead. `strip` may be the start of a Rust name, so they follow any item of just that name.

use super::best::Best;
use super::view::{BundleView, named, searched};
use crate::base::text::fold;
use crate::base::text::glossary::{self, ForeignIdx, ForeignName, segments};
use crate::base::text::prose::is_stop_word;
use crate::base::text::words::words;
use crate::index::NameIdx;
use crate::library::matched::{How, Match, Reason};
use crate::weights::foreign as points;

/// Each language of the glossary, with the words that people call it by.
const LANGUAGES: [(&str, &[&str]); 5] = [
    ("Python", &["python", "python3", "py"]),
    ("JavaScript", &["javascript", "js", "typescript", "ts", "nodejs", "node.js"]),
    ("C++", &["c++", "cpp", "stl", "c"]),
    ("Java", &["java"]),
    ("Go", &["go", "golang"]),
];
/// What surrounds the name in a question about it.
const FRAMING: [&str; 9] = [
    "alternative",
    "analogue",
    "counterpart",
    "equivalent",
    "function",
    "like",
    "method",
    "rust",
    "use",
];

pub(super) fn search(views: &[BundleView<'_>], text: &str, best: &mut Best) {
    let has_lone_colon = text.split("::").any(|segment| segment.contains(':'));
    let has_rust_syntax =
        text.contains(['"', '`', '&', '#']) || text.contains("->") || has_lone_colon;
    if has_rust_syntax {
        return;
    }
    let text = without_arguments(text);
    let mut language = None;
    let mut pieces: Vec<&str> = Vec::new();
    for piece in text.split_whitespace() {
        let piece = piece.trim_matches(['?', ',', ';', '.']).trim_end_matches("'s");
        match language_called(piece).filter(|_| text.contains(' ')) {
            Some(called) => language = Some(called),
            None => pieces.push(piece),
        }
    }
    if pieces.len() > 1 {
        let is_framing = |piece: &str| FRAMING.iter().any(|it| it.eq_ignore_ascii_case(piece));
        pieces.retain(|piece| !is_stop_word(piece) && !is_framing(piece));
    }
    let whole = pieces.join(" ");
    let mut found = Typed::new(&whole, language).names();
    if found.is_empty() && pieces.len() > 1 {
        for piece in pieces.into_iter().filter(|piece| stands_out(piece, views)) {
            let names = Typed::new(piece, language).names().into_iter();
            found.extend(names.map(|(name, _)| (name, points::IN_SENTENCE)));
        }
    }
    for (name, fit) in found {
        offer_targets(views, name, fit, best);
    }
}

/// `a.indexOf(b)` and `vector<int>` without their brackets.
fn without_arguments(text: &str) -> String {
    let mut depth = 0_usize;
    let is_outside = |letter: &char| {
        depth += usize::from(matches!(letter, '(' | '<' | '['));
        let is_outside = depth == 0;
        depth = depth.saturating_sub(usize::from(matches!(letter, ')' | '>' | ']')));
        is_outside
    };
    text.chars().filter(is_outside).collect()
}

fn language_called(word: &str) -> Option<&'static str> {
    let is_called = |names: &[&str]| names.iter().any(|name| name.eq_ignore_ascii_case(word));
    LANGUAGES.iter().find(|(_, names)| is_called(names)).map(|&(language, _)| language)
}

/// Whether a piece of a sentence is neither a plain word nor a Rust name.
fn stands_out(piece: &str, views: &[BundleView<'_>]) -> bool {
    let is_rust_name = |(view, name): (&BundleView<'_>, NameIdx)| {
        view.index.items_with_name(name).any(|item| view.index.name(item) == piece)
    };
    words(piece).nth(1).is_some()
        && !piece.contains('-')
        && !named(views, &fold(piece)).any(is_rust_name)
}

/// What may be a foreign name.
struct Typed<'a> {
    text: &'a str,
    /// The last first.
    segments: Vec<&'a str>,
    language: Option<&'static str>,
}

impl<'a> Typed<'a> {
    fn new(text: &'a str, language: Option<&'static str>) -> Self {
        let segments = segments(text).rev().filter(|&segment| segment != "prototype").collect();
        Self { text, segments, language }
    }

    /// The names that fit best, with their points.
    fn names(&self) -> Vec<(ForeignIdx, i32)> {
        let Some(own_name) = self.segments.first() else { return Vec::new() };
        let mut fitting = Vec::new();
        for (at, name) in glossary::ending_in(own_name) {
            if self.language.is_none_or(|language| language == name.language) {
                fitting.extend(self.fit(name).map(|fit| (at, fit)));
            }
        }
        let best = fitting.iter().map(|&(_, fit)| fit).max();
        fitting.retain(|&(_, fit)| Some(fit) == best);
        fitting.into_iter().map(|(at, (_, points))| (at, points)).collect()
    }

    /// The segments that it shares with a name that ends as it does, and the points for that.
    fn fit(&self, name: &ForeignName) -> Option<(usize, i32)> {
        let pairs = || segments(name.name).rev().zip(&self.segments);
        let shared = pairs().take_while(|(own, typed)| own.eq_ignore_ascii_case(typed)).count();
        let is_phrase = self.text.contains([' ', '-']);
        let is_rust_path = self.text.contains("::");
        if (is_phrase && shared < self.segments.len())
            || (is_rust_path && (shared < 2 || !name.name.contains("::")))
            || (name.name.contains([' ', '-', '/']) && shared < 2)
        {
            return None;
        }
        let own_name = self.segments[0];
        let is_camel_case =
            own_name.starts_with(char::is_lowercase) && own_name.contains(char::is_uppercase);
        // In `stream.peek()`, `stream` is likelier a Rust variable than Java's `Stream`.
        let is_as_written = shared > 1 && pairs().take(shared).all(|(own, typed)| own == *typed);
        let points = if self.language.is_some() || is_camel_case || (is_as_written && !is_phrase) {
            points::SURELY
        } else if is_phrase {
            points::AS_PHRASE
        } else {
            points::PERHAPS
        };
        Some((shared, points))
    }
}

fn offer_targets(views: &[BundleView<'_>], name: ForeignIdx, mut fit: i32, best: &mut Best) {
    for target in name.get().targets() {
        let mut is_loaded = false;
        for view in searched(views) {
            let Some(item) = view.index.counterpart(&target) else { continue };
            is_loaded = true;
            let key = &view.keys[item];
            if view.admits(key) {
                // The glossary knows better than importance which target is the closest.
                let fit = fit - points::for_importance(key.importance);
                let near = Some(Reason::Counterpart(name));
                best.offer(Match { near, ..view.matched(item, fit, How::Glossary) });
            }
        }
        fit += if is_loaded { points::LATER_TARGET } else { 0 };
    }
}
